import { execFileSync } from 'node:child_process';
import { needs } from '../../../../scripts/needs.js';
import { workspace } from '../../cli/test/support.js';

const { python, test: withPython } = needs('python', 'protoc');

withPython('the Python messages that come with the package are those of bridge.proto', () => {
  const { folder } = workspace();
  execFileSync('protoc', ['-Iproto', `--python_out=${folder}`, 'wattloom/v1/bridge.proto']);
  const script =
    'from wattloom.v1.bridge_pb2 import DESCRIPTOR; print(DESCRIPTOR.serialized_pb.hex())';
  const [fresh, shipped] = [folder, 'packages/tools/bridge/python'].map((cwd) =>
    execFileSync(python, ['-c', script], { cwd, encoding: 'utf8' }),
  );
  expect(shipped).toBe(fresh);
});
