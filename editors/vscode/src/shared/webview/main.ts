// The script of every panel. The page says which kind it is.
import type { Kind } from '../messages';
import { comparison } from './comparison';
import { derivation } from './derivation';
import { send } from './dom';
import { sequent } from './sequent';
import { stepper } from './stepper';
import './style.css';

// Each lays out its page, and returns the function that draws a model in it.
const pages = { sequent, stepper, derivation, comparison };

const draw = pages[document.body.dataset.kind as Kind](document.body);
window.addEventListener('message', (event) => {
  if (event.origin === window.origin) draw(event.data as never);
});
send({ do: 'load' });
