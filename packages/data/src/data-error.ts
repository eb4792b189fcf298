import { InputError, type DataSettings, type Place } from '@driftbound/model';

/** Bad input in the data, with the setting that settles it, if one does. */
export class DataError extends InputError {
  readonly setting: keyof DataSettings | undefined;

  constructor(fault: string, remedy: string, place: Place, setting?: keyof DataSettings) {
    super(fault, remedy, place);
    this.setting = setting;
  }
}
