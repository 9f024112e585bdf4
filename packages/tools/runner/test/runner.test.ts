import { Dvfs } from '@wattloom/contracts';
import { actuator, definePlugin, use } from '@wattloom/kernel';
import {
  catalogueOf,
  describePlatform,
  parseOptionPath,
  underEach,
  withSettings,
} from '@wattloom/runner';

test('a setting reaches into lists and into keys that hold dots', () => {
  const value = { controllers: { './a.ts': {} }, apps: [{}, {}] };
  expect(parseOptionPath(value, 'controllers../a.ts.gain')).toEqual([
    'controllers',
    './a.ts',
    'gain',
  ]);
  const changed = withSettings(describePlatform(value), [
    'apps[1].cores=[1, 2]',
    'controllers=',
    'apps.2.name=x',
  ]);
  expect(changed.value).toEqual({ apps: [{}, { cores: [1, 2] }, { name: 'x' }] });
  expect(value.apps).toEqual([{}, {}]);
});

test('a setting cannot reach a prototype', () => {
  withSettings(describePlatform({}), ['__proto__.polluted=1', 'constructor.prototype.polluted=1']);
  expect({}.polluted).toBeUndefined();
});

test('only what a setting wrote is blamed on it', () => {
  const { placeOf } = withSettings(
    describePlatform({ models: { dvfs: { start: 1, levels: 2 } } }),
    ['models.dvfs.start=3', 'models.dfvs.a=1'],
  );
  const labels = [['dvfs', 'start'], ['dvfs', 'levels'], ['dvfs'], ['dfvs']].map(
    (path) => placeOf(['models', ...path]).label,
  );
  expect(labels).toEqual([
    '--set models.dvfs.start=3',
    'platform',
    'platform',
    '--set models.dfvs.a=1',
  ]);
});

test('a compared controller replaces those that drive the same actuator, and no others', async () => {
  const controller = (name, knob) =>
    use(definePlugin({ name, drives: { knob }, start: () => undefined })).plugin;
  const catalogue = catalogueOf([
    controller('a', Dvfs),
    controller('b', Dvfs),
    controller('cache', actuator('Banks')),
  ]);
  const [under] = await underEach(
    describePlatform({ controllers: { a: {}, cache: {} } }),
    ['b'],
    catalogue,
  );
  expect(under.value).toEqual({ controllers: { b: {}, cache: {} } });
});
