// What is in this folder runs both in Node and in the page, so a saved figure is the one on screen.
import type { Block } from '@wattloom/contracts';
import type { Axis, Figure } from '@wattloom/studies';

/** A span of simulated time, in seconds. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

/** Each value holds from its time until the next, and the last until `end`. `null` is no number. */
export interface Steps {
  readonly times: readonly number[];
  readonly values: readonly (number | null)[];
  readonly end: number;
  /** If samples were dropped: the seconds within which four were kept. */
  readonly thinned?: number;
  /** Whether the values are known only at their times. */
  readonly isSampled?: boolean;
}

export interface Curve {
  readonly name: string;
  readonly steps: Steps;
  /** Its place among the colours. A curve without one is black. */
  readonly colour?: number;
  /** What stands for it in the legend, if not its name. */
  readonly group?: string;
  /** A budget or a set point, which is dashed. */
  readonly isTarget?: boolean;
}

type Named = readonly [value: number, name: string];

/** How values become colours. */
export interface Shading {
  readonly low: number;
  readonly high: number;
  /** Where values stand for things rather than amounts. */
  readonly names?: readonly Named[];
  /** What is gated or dark, if anything ever is. */
  readonly off?: Named;
}

interface Titled {
  readonly id: string;
  readonly title: string;
  readonly note?: string;
  /** Whether the page leaves it out. It can still be saved as a file. */
  readonly isUnlisted?: boolean;
}

interface OverTime extends Titled {
  readonly value: Axis;
  readonly curves: readonly Curve[];
  /** All that the report covers. */
  readonly period: Period;
}

export interface LinesChart extends OverTime {
  readonly style: 'steps' | 'slopes';
  /** For one of several small charts: the values that the axes of all of them span. */
  readonly span?: [low: number, high: number];
}

/** A row of colours for each curve, or the chip from above at one time. */
export interface MapChart extends OverTime {
  readonly style: 'lanes' | 'chip';
  readonly per: string;
  readonly shading: Shading;
  /** Where each curve lies on the chip, if its name does not say. */
  readonly blocks?: readonly Block[];
  /** Drawn over the cells of a grid. */
  readonly outlines?: readonly Block[];
}

export type FigureChart = Figure &
  Titled & {
    /** Whether its bars stand upright, as a paper prints them. */
    readonly isUpright?: boolean;
    /** Each series' place among the colours. Without this, its index. */
    readonly colours?: readonly number[];
    /** For one series with a bar for each rival: the place of each bar. */
    readonly barColours?: readonly number[];
    /** A value to draw a line at, such as 1 for the baseline. */
    readonly reference?: number;
  };
export type TimeChart = LinesChart | MapChart;
export type Chart = TimeChart | FigureChart;

export const isOverTime = (chart: Chart): chart is TimeChart => 'curves' in chart;

/** Whether nothing is known between a curve's samples. */
export const isSparse = ({ style }: TimeChart, { thinned, isSampled = false }: Steps): boolean =>
  style === 'slopes' || isSampled || thinned !== undefined;

const PLACE = /^(\d+),(\d+)(?:>(\d+),(\d+))?$/;

/** The cell `x,y`, or the link `x,y>x,y`, that a label names. */
export function placeOf(label: string): number[] | undefined {
  return PLACE.exec(label)?.slice(1).filter(Boolean).map(Number);
}
