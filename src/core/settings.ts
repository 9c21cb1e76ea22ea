/** What can be sent to another thread or machine. */
export type SettingValue = string | number | boolean;

/** A choice that changes how functions behave on this thread, and that worker pools copy to their threads. */
export interface Setting<T extends SettingValue> {
  readonly value: T;
  set(value: T): void;
}

export type Settings = Record<string, SettingValue>;

interface Declared extends Setting<SettingValue> {
  readonly initial: SettingValue;
}

const declared = new Map<string, Declared>();

/** Values from another thread, for settings whose area has not been loaded on this one. */
const waiting = new Map<string, SettingValue>();

/** Declares a setting. `onChange` passes a new value on, to native code for instance. */
export function defineSetting<T extends SettingValue>(
  name: string,
  initial: T,
  onChange?: (value: T) => void,
): Setting<T> {
  const setting = {
    initial,
    value: initial,
    set(value: T) {
      if (value === setting.value) return;
      onChange?.(value);
      setting.value = value;
    },
  };
  declared.set(name, setting);
  const adopted = waiting.get(name);
  waiting.delete(name);
  if (adopted !== undefined) setting.set(adopted as T);
  return setting;
}

export function currentSettings(): Settings {
  return Object.fromEntries([...waiting, ...[...declared].map(([name, { value }]) => [name, value])]);
}

export function adoptSettings(values: Readonly<Settings>): void {
  for (const [name, value] of Object.entries(values)) {
    const setting = declared.get(name);
    if (setting) setting.set(value);
    else waiting.set(name, value);
  }
}

/** Runs `body` with the `given` settings and the defaults of the rest. Returns its result and those that it changed. */
export function withOnlySettings<T>(given: Readonly<Settings>, body: () => T): [result: T, changed: Settings] {
  const startOf = (name: string, { initial }: Declared) => (Object.hasOwn(given, name) ? given[name] : initial);
  waiting.clear();
  for (const [name, setting] of declared) setting.set(startOf(name, setting));
  adoptSettings(given);
  const result = body();
  const changed = [...declared].filter(([name, setting]) => setting.value !== startOf(name, setting));
  return [result, Object.fromEntries(changed.map(([name, { value }]) => [name, value]))];
}
