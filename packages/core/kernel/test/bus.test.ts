import { simulate, topic } from '@wattloom/kernel';
import { member, probing } from './support.js';

const Ping = topic('ping');

test('a message reaches the listeners of its name, in the order in which they came', () => {
  const seen = [];
  simulate(
    probing(({ bus }) => {
      bus.on(Ping).subscribe((message) => seen.push(`first ${message}`));
      bus.listen(topic('ping'), (message) => seen.push(`second ${message}`));
      bus.listen(topic('pong'), () => seen.push('never'));
      bus.publisher(Ping).publish(7);
    }),
  );
  expect(seen).toEqual(['first 7', 'second 7']);
});

test('a topic is heard for as long as anybody listens', () => {
  const [heard, seen] = [[], []];
  simulate(
    probing(({ bus }) => {
      const publisher = bus.publisher(Ping);
      heard.push(publisher.heard);
      const both = ['a', 'b'].map((name) => bus.on(Ping).subscribe(() => seen.push(name)));
      for (const subscription of both) {
        heard.push(publisher.heard);
        subscription.unsubscribe();
        publisher.publish(0);
      }
      heard.push(publisher.heard);
    }),
  );
  expect([heard, seen]).toEqual([[false, true, true, false], ['b']]);
});

test('who subscribes during a delivery gets only later messages', () => {
  const seen = [];
  simulate(
    probing(({ bus }) => {
      bus.listen(Ping, (first) => first === 1 && bus.listen(Ping, (next) => seen.push(next)));
      for (const message of [1, 2]) bus.publisher(Ping).publish(message);
    }),
  );
  expect(seen).toEqual([2]);
});

test('a listener acts in its own name, and the sender goes on in its own', () => {
  const callers = [];
  const hear = ({ sim, bus }) => bus.listen(Ping, () => callers.push(sim.caller));
  const send = ({ sim, bus }) =>
    sim.at(1, () => {
      bus.publisher(Ping).publish(0);
      callers.push(sim.caller);
    });
  simulate({
    duration: '1 ps',
    controllers: [member('a', { start: hear }), member('b', { start: send })],
  });
  expect(callers).toEqual(['a', 'b']);
});

test('several messages reach each listener in turn, and at once where it takes bursts', () => {
  const seen = [];
  simulate(
    probing(({ bus }) => {
      bus.on(Ping).subscribe((message) => seen.push(`first ${message}`));
      bus.listen(
        Ping,
        (message) => seen.push(`second ${message}`),
        (messages, count) => seen.push(`second ${Array.from(messages).slice(0, count)}`),
      );
      bus.publisher(Ping).publishAll([1, 2, 3], 2);
      bus.publisher(Ping).publish(4);
    }),
  );
  expect(seen).toEqual(['first 1', 'first 2', 'second 1,2', 'first 4', 'second 4']);
});
