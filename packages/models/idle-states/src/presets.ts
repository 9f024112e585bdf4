const state = (name: string, entry: number, exit: number, residency: number, power: string) => ({
  name,
  entry: `${entry} µs`,
  exit: `${exit} µs`,
  residency: `${residency} µs`,
  power,
});

/**
 * The times of `skylake-server` and `haswell` are those of Linux's intel_idle.c, which gives no
 * entry latency, and those of `rk3399` are from rk3399.dtsi, which does not list WFI. Every power
 * is assumed, and so are the times of WFI and of the package states.
 */
export const PRESETS = {
  'skylake-server': {
    states: [
      state('C1', 0, 2, 2, '100%'),
      state('C1E', 0, 10, 20, '60%'),
      state('C6', 0, 133, 600, '2%'),
    ],
    domainStates: [{ ...state('PC6', 0, 200, 2000, '2%'), uncore: '30%' }],
  },
  haswell: {
    states: [
      state('C1', 0, 2, 2, '100%'),
      state('C1E', 0, 10, 20, '60%'),
      state('C3', 0, 33, 100, '40%'),
      state('C6', 0, 133, 400, '2%'),
    ],
    domainStates: [{ ...state('PC6', 0, 200, 2000, '2%'), uncore: '30%' }],
  },
  rk3399: {
    states: [state('WFI', 0, 1, 1, '100%'), state('cpu-sleep', 120, 250, 900, '5%')],
    domainStates: [{ ...state('cluster-sleep', 400, 500, 2000, '2%'), uncore: '50%' }],
  },
};
