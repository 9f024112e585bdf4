import { InputError } from '@wattloom/kernel';
import { ASSEMBLED } from './assembled.js';
import { plainKernels, type Kernels } from './kernels.js';

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

/** Numbers, and the loops that work on them. */
export interface Workspace extends Kernels {
  readonly values: Float64Array;
}

/** In doubles. */
const [PAGE, SMALLEST_SIMD, LARGEST] = [8192, 512, 1 << 28];

let compiled: object | undefined;

export function simdWorkspace(size: number): Workspace {
  compiled ??= new WebAssembly.Module(
    Uint8Array.from(atob(ASSEMBLED), (letter) => letter.charCodeAt(0)),
  );
  const pages = Math.ceil(size / PAGE);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(compiled, { host: { memory } });
  return { values: new Float64Array(memory.buffer, 0, size), ...exports };
}

export function plainWorkspace(size: number): Workspace {
  const values = new Float64Array(size);
  return { values, ...plainKernels(values) };
}

/** Hands out places, and then makes a workspace of zeros that has room for them all. */
export class Places {
  private size = 0;

  take(count: number): number {
    const place = this.size;
    this.size += count + (count % 2);
    return place;
  }

  open(): Workspace {
    if (this.size > LARGEST)
      throw new InputError(
        'this network needs more than 2 GiB to solve. Use fewer cells, blocks or layers.',
      );
    try {
      if (this.size >= SMALLEST_SIMD) return simdWorkspace(this.size);
    } catch {
      // WebAssembly may be switched off, or a limit on address space may refuse its memory.
    }
    return plainWorkspace(this.size);
  }
}

/**
 * Inverts a positive definite matrix of n x n in place, by Gauss and Jordan. It overwrites 2n
 * numbers at `scratch`.
 */
export function invert(space: Workspace, matrix: number, n: number, scratch: number): void {
  const { values } = space;
  const [column, row] = [scratch, scratch + n];
  for (let pivot = 0; pivot < n; pivot++) {
    const own = matrix + pivot * n;
    const diagonal = values[own + pivot];
    if (!(diagonal > 0 && diagonal < Infinity))
      throw new RangeError(
        'the thermal network is too stiff to solve. Check the sizes and materials of its package',
      );
    values[own + pivot] = 1;
    for (let index = 0; index < n; index++) {
      values[row + index] = values[own + index] / diagonal;
      values[own + index] = 0;
      values[column + index] = -values[matrix + index * n + pivot];
      values[matrix + index * n + pivot] = 0;
    }
    values[column + pivot] = 1;
    space.addProduct(matrix, column, row, n, 1, n);
  }
}
