import { FloorplanFile, type Block } from '@wattloom/contracts';
import { codecOf, type InputEvent } from '@wattloom/trace';

/** The floorplans among a trace's inputs, which say where named blocks lie. */
export class Floorplans {
  private readonly files = new Map<string, Uint8Array[]>();

  take({ id, kind, data }: InputEvent): void {
    if (kind === FloorplanFile.name)
      this.files.set(id, [...(this.files.get(id) ?? []), Uint8Array.from(data)]);
  }

  /** The blocks of the floorplan that has just these names, in this order. */
  blocksOf(labels: readonly string[]): readonly Block[] | undefined {
    return [...this.files.values()]
      .map((chunks) => codecOf(FloorplanFile).decode(chunks).blocks)
      .find(
        (blocks) =>
          blocks.length === labels.length && blocks.every(({ name }, at) => name === labels[at]),
      );
  }
}
