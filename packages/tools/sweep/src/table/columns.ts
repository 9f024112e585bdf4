export const MEAN_COLUMNS = ['metric', 'unit', 'seeds', 'failed', 'mean', 'low', 'high'] as const;
export const RATIO_COLUMNS = ['ratio', 'ratioLow', 'ratioHigh'] as const;
export const POINT_COLUMNS = ['seed', 'metric', 'unit', 'value'] as const;

/** The columns that a table may have after those of the axes. */
export const OWN_COLUMNS = [...MEAN_COLUMNS, ...RATIO_COLUMNS, ...POINT_COLUMNS, 'pareto', 'error'];
