/** What can be sent to another thread or machine. */
export type SettingValue = string | number | boolean;

/** A choice that changes how functions behave on this thread, and that worker pools copy to their threads. */
export interface Setting<T extends SettingValue> {
  readonly value: T;
  set(value: T): void;
}

const settings = new Map<string, Setting<SettingValue>>();

/** Declares a setting. `onChange` passes a new value on, to native code for instance. */
export function defineSetting<T extends SettingValue>(
  name: string,
  initial: T,
  onChange?: (value: T) => void,
): Setting<T> {
  const setting = {
    value: initial,
    set(value: T) {
      if (value === setting.value) return;
      onChange?.(value);
      setting.value = value;
    },
  };
  settings.set(name, setting);
  return setting;
}

export function currentSettings(): Record<string, SettingValue> {
  return Object.fromEntries([...settings].map(([name, { value }]) => [name, value]));
}

export function adoptSettings(values: Readonly<Record<string, SettingValue>>): void {
  for (const [name, value] of Object.entries(values)) settings.get(name)?.set(value);
}
