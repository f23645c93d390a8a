import process from 'node:process';
import { BeliktoError } from '../../document/errors.ts';
import { runGuarded } from '../guard.ts';
import { type Message, packMessage } from './messages.ts';
import { runGenerator } from './run.ts';

const sendText = process.send?.bind(process);
// Servers that find `process.send` report to it, taking us for their process manager.
process.send = undefined;

function send(message: Message): Promise<void> {
  return new Promise((resolve) => sendText?.(packMessage(message), () => resolve()));
}

void runGuarded(async () => {
  const settings = await new Promise<string>((resolve) => process.once('message', resolve));
  try {
    const result = await runGenerator(JSON.parse(settings), {
      onProgress: (progress) => void send({ progress }),
      onRead: (read) => void send({ read }),
    });
    await send({ result });
  } catch (error) {
    if (!(error instanceof BeliktoError)) throw error;
    await send({ refusal: error });
  }
  return 0;
});
