/**
 * Six synthetic packet pipelines of eight nodes: the cycles of each node, stage by stage. They are
 * shaped like the kinds of program that Kuang and Bhuyan ran, whose graphs are not published.
 */
export const PIPELINES: Readonly<Record<string, readonly (readonly number[])[]>> = {
  /** Matching strings: a chain of like stages. */
  'even-chain': [[420], [510], [480], [530], [450], [500], [390], [470]],
  /** Classifying flows: header fields are hashed side by side. */
  'wide-uneven': [[380], [900, 420, 310, 560], [640, 270], [350]],
  /** Walking a trie: one lookup dominates. */
  'heavy-middle': [[520], [610, 430], [1300], [700, 560, 380], [450]],
  /** Routing: checks run beside the lookup, and the rewrite is the longest. */
  'heavy-tail': [[760, 540], [980], [1050, 820], [900, 610], [1400]],
  /** Scheduling queues: parallel work in every stage. */
  'forked-twice': [
    [1500, 700, 950],
    [1100, 480],
    [1350, 600, 1020],
  ],
  /** Filtering by rules: the first stage is the longest. */
  'heavy-head': [[2600], [1900], [2200], [1500], [2050], [1700], [2300], [1400]],
};
