import { execFileSync } from 'node:child_process';
import { needs } from '../../../../scripts/needs.js';
import { workspace } from '../../cli/test/support.js';

const { python, test: withPython } = needs('python', 'protoc');

withPython('the Python messages that come with the package are those of the protos', () => {
  const { folder } = workspace();
  execFileSync('protoc', [
    '-Iproto',
    `--python_out=${folder}`,
    'wattloom/v1/bridge.proto',
    'wattloom/v1/trace.proto',
  ]);
  const script =
    'from wattloom.v1 import bridge_pb2, trace_pb2; print([each.DESCRIPTOR.serialized_pb for each in (bridge_pb2, trace_pb2)])';
  const [fresh, shipped] = [folder, 'packages/tools/bridge/python'].map((cwd) =>
    execFileSync(python, ['-c', script], { cwd, encoding: 'utf8' }),
  );
  expect(shipped).toBe(fresh);
});
