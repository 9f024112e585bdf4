import {
  ChipPowerFile,
  faultIn,
  importers,
  importFile,
  mcpatOptions,
  someOf,
} from '@wattloom/importers';
import { checkOptions, formatQuantity, optionError, type Source } from '@wattloom/kernel';
import { stringify } from 'yaml';
import { fitChip, type Basis, type ChipPoint } from './chip-fit.js';
import { rounded } from './preset.js';

const USUAL = { voltage: 1, temperature: 333.15 };
/** A fit that misses a file by more than this share is not of one chip. */
const CLOSE = 0.02;

/** A chip as McPAT describes it, for the `preset` of a platform. */
export interface ChipPreset {
  /** The text of the preset's file. */
  readonly text: string;
  readonly models: Readonly<Record<string, object>>;
  readonly found: readonly string[];
  readonly assumed: readonly string[];
  readonly warnings: readonly string[];
}

function valuesOf(
  name: keyof typeof USUAL,
  given: readonly number[] = [USUAL[name]],
  files: number,
) {
  if (given.length !== 1 && given.length !== files)
    throw optionError([name], `must be one value, or one for each of the ${files} files.`);
  if (name === 'temperature' && given.some((kelvin) => kelvin < 200))
    throw optionError([name], 'is too low. Give it as McPAT has it, such as 340 K, or as 67 °C.');
  return Array.from({ length: files }, (_, at) => given[Math.min(at, given.length - 1)]);
}

function modelsOf(
  points: readonly ChipPoint[],
  fit: ReturnType<typeof fitChip>,
  basis: Basis,
  activity: number,
) {
  const [{ chip, temperature }] = points;
  const part = ({ capacitance, leakage }: typeof fit.cores) => ({
    capacitance: `${rounded((capacitance / activity) * 1e12)} pF`,
    leakage: `${rounded(leakage)} W`,
  });
  const percent = (amount: number) => `${Number((100 * amount || 0).toFixed(3))}%`;
  const levelOf = ({ chip: { frequency }, voltage }: ChipPoint) => ({
    frequency: `${frequency / 1e6} MHz`,
    voltage: `${voltage} V`,
  });
  const shared = (['cache', 'network'] as const).filter(
    (name) => fit[name].capacitance + fit[name].leakage > 0,
  );
  const units = Object.entries(chip.units).map(([name, unit]) => [
    name,
    {
      dynamic: percent(unit[basis] / chip.cores[basis]),
      leakage: percent(unit.leakage / chip.cores.leakage),
    },
  ]);
  // Each clock gets the lowest voltage that it was run at.
  const byClock = new Map(
    points.toSorted((a, b) => b.voltage - a.voltage).map((point) => [point.chip.frequency, point]),
  );
  const levels = [...byClock].sort(([a], [b]) => a - b).map(([, point]) => levelOf(point));
  return {
    'core-model': { cores: chip.coreCount, ...(levels.length === 1 && levels[0]) },
    ...(levels.length > 1 && { dvfs: { levels } }),
    'power-model': {
      ...part(fit.cores),
      dynamicExponent: rounded(fit.dynamicExponent),
      leakageExponent: rounded(fit.leakageExponent),
      leakageGrowth: rounded(fit.leakageGrowth),
      leakageTemperature: `${rounded(temperature)} K`,
      idleActivity: 0,
      ...(chip.gatedLeakage && { gatedLeakage: percent(chip.gatedLeakage) }),
      uncore: `${rounded(fit.uncore)} W`,
      measured: false,
      ...(shared.length > 0 && {
        shared: Object.fromEntries(shared.map((name) => [name, part(fit[name])])),
      }),
      ...(units.length > 0 && { units: Object.fromEntries(units) }),
    },
  };
}

/** Makes a chip of McPAT's output: of one file, or of several for one chip at other voltages or temperatures. */
export async function presetOfMcpat(
  sources: readonly Source[],
  written: unknown = {},
): Promise<ChipPreset> {
  const settings = checkOptions(mcpatOptions, written, []).value;
  const [voltages, temperatures] = (['voltage', 'temperature'] as const).map((name) =>
    valuesOf(name, settings[name], sources.length),
  );
  const files = [];
  for (const source of sources)
    files.push(await importFile(importers, { source, kind: ChipPowerFile }));
  const points = files.map(({ data }, at) => ({
    chip: data,
    voltage: voltages[at],
    temperature: temperatures[at],
  }));
  points.forEach(({ chip }, at) => {
    const refuse = (fault: string) => faultIn(sources[at], undefined, fault);
    if (chip.coreCount !== points[0].chip.coreCount)
      throw refuse(
        `it has ${chip.coreCount} cores and ${sources[0].path} has ${points[0].chip.coreCount}, so they are not one chip.`,
      );
    if (chip.cores[settings.dynamic] === 0)
      throw refuse(
        `its cores have no ${settings.dynamic} dynamic power. Give McPAT counts of activity${settings.dynamic === 'peak' ? '' : ', or set dynamic=peak'}.`,
      );
  });
  const [hasVoltages, hasTemperatures] = [voltages, temperatures].map(
    (each) => new Set(each).size > 1,
  );
  if (sources.length > 1 && !hasVoltages && !hasTemperatures)
    throw optionError(
      ['voltage'],
      `must list the voltage of each file, as in --set voltage=0.8V,1V, unless "temperature" tells them apart.`,
    );
  const fit = fitChip(points, settings.dynamic);
  const laws = `dynamic power scales with V^${fit.dynamicExponent.toFixed(2)} and leakage with V^${fit.leakageExponent.toFixed(2)}`;
  const growth = `Leakage grows by ${formatQuantity(fit.leakageGrowth, '%', 2)} for each kelvin`;
  const unstated = (['voltage', 'temperature'] as const).filter((name) => !settings[name]);
  const warnings = [
    ...new Set(files.flatMap((file) => file.warnings ?? [])),
    ...(unstated.length > 0
      ? [
          `McPAT does not print its ${unstated.join(' or ')}, so ${unstated.map((name) => (name === 'voltage' ? '1 V' : '60 °C')).join(' at ')} is assumed. If it was run at another, import it with --set ${unstated[0]}=….`,
        ]
      : []),
    ...(fit.error > CLOSE
      ? [
          `The fit misses one file's power by ${formatQuantity(fit.error, '%', 2)}. Are they of one chip and one run?`,
        ]
      : []),
  ];
  const assumed = [
    `Busy cores at an activity of ${formatQuantity(settings.activity, '%')} draw McPAT's ${settings.dynamic} power, and idle ones only leak. The cache and the network follow the cores' work and voltage.`,
    ...(hasVoltages ? [] : [`Only one voltage is known. At others, ${laws}.`]),
    ...(hasTemperatures ? [] : [`${growth}, as is usual in McPAT.`]),
    ...(hasVoltages && new Set(points.map(({ chip }) => chip.frequency)).size === 1
      ? [
          `All files have one clock, so the chip runs at their lowest voltage, ${formatQuantity(Math.min(...voltages), 'V')}, unless the platform sets another.`,
        ]
      : []),
    ...new Set(files.flatMap((file) => file.assumed ?? [])),
  ];
  const models = modelsOf(points, fit, settings.dynamic, settings.activity);
  const preset = {
    description: "A chip from McPAT's output",
    source: someOf(sources.map(({ name }) => name)),
    assumed: [...assumed, ...warnings],
    models,
  };
  const found = [
    ...(files[0].found ?? []),
    ...(hasVoltages ? [`By the fit, ${laws}.`] : []),
    ...(hasTemperatures ? [`${growth}.`] : []),
    ...(sources.length > 1
      ? [`The chip draws each file's power within ${formatQuantity(fit.error, '%', 2)}.`]
      : []),
  ];
  return { text: stringify(preset, { lineWidth: 0 }), models, found, assumed, warnings };
}
