/**
 * Equation 5: the L1 misses that hit in the L2, plus those that miss there too, weighted by how
 * much more they cost. `l1Misses` counts both kinds.
 */
export function criticality(l1Misses: number, l2Misses: number, penaltyRatio: number): number {
  return Math.max(0, l1Misses - l2Misses) + penaltyRatio * l2Misses;
}
