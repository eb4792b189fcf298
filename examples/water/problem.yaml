# How much water should a town line up for the first of July?
# Generated data: six years of daily demand, with a summer peak and slow growth.
format: 1
title: Water supply for a summer day

data:
  file: data.csv # megalitres a day
  time: date

variables:
  river: { min: 0, max: 80 }
  wells: { min: 0, max: 35 }
  bought: { min: 0, max: 60 }

minimize: 200 river + 350 wells + 900 bought

constraints:
  - wells <= 0.4 river # well water is hard, and must be blended

chance:
  - name: demand met
    risk: 0.05
    constraints:
      - river + wells + bought >= demand

confidence: 0.99

# Last July says more about tomorrow than last January does, so the rows tested come from earlier summers too.
# The generator's mean swings by 24 over the year and grows by 0.001 a day, so this budget is true.
drift:
  metric: winf
  budget:
    rate: 0.001
    seasonal: { swing: 24, period: 365.25 }
