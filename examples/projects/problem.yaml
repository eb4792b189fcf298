# Which maintenance contracts should a firm take, and how many technicians should it hire for them?
# Generated data: the hours and the prices are made up.
format: 1
title: Contracts to take and technicians to hire

data:
  file: data.csv # the hours that each site needed in each week
  time: date

variables:
  take_airport: { type: binary }
  take_bakery: { type: binary }
  take_clinic: { type: binary }
  take_depot: { type: binary }
  take_foundry: { type: binary }
  take_hotel: { type: binary }
  take_library: { type: binary }
  take_mall: { type: binary }
  take_school: { type: binary }
  take_stadium: { type: binary }
  technicians: { type: integer, min: 0, max: 9 } # 38 hours a week each

# Weekly fees less wages.
maximize: 5500 take_airport + 1500 take_bakery + 3900 take_clinic + 2650 take_depot + 5200 take_foundry
  + 3300 take_hotel + 1250 take_library + 4200 take_mall + 2150 take_school + 4300 take_stadium
  - 1500 technicians

constraints:
  - take_airport + take_stadium <= 1 # they lie at opposite ends of town

chance:
  - name: work fits the week
    risk: 0.1
    constraints:
      - airport * take_airport + bakery * take_bakery + clinic * take_clinic + depot * take_depot
        + foundry * take_foundry + hotel * take_hotel + library * take_library + mall * take_mall
        + school * take_school + stadium * take_stadium <= 38 technicians

confidence: 0.99

# The generator adds 0.002 hours a week to every site, so this budget is true.
drift:
  metric: winf
  budget: { rate: 0.002 }
