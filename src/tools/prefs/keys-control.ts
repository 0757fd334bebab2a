import { _ } from '../../base/gettext';
import { formatBinding, splitBinding } from '../../m17n/customization/notation';
import { namesOfKeysym } from '../../m17n/keys/keysyms';
import { formatKeys } from '../../m17n/keys/names';
import { isModifier, keystrokeOf } from '../../typing/keystroke';
import type { Control } from './control';
import { ALIGN, box, Gtk, onFocusLeave, onKey, onKeyRelease, removeChildren, styled } from './gtk';

/** Any key can be bound, Escape and Tab too, so it is a pause that ends the capture. */
const PAUSE_MS = 900;
const PATIENCE_MS = 5000;

/**
 * A button for each key sequence, which removes it, and one that captures another. `tappedKeys` are the modifiers that
 * count if they are pressed and released alone.
 */
export function keysControl(
  singleKeys: boolean,
  tappedKeys: readonly string[],
  save: (written: string) => void,
): Control {
  const chips = box({ spacing: 6 });
  const idle = _('Add…');
  const add = new Gtk.Button({ label: idle, tooltip_text: _('Press this, then the keys to add') });
  let sequences: string[][] = [];
  let captured: string[] | undefined;
  let lastPressed: number | undefined;
  let timer: NodeJS.Timeout | undefined;

  const finishCapture = (): void => {
    const keys = captured;
    clearTimeout(timer);
    captured = undefined;
    add.label = idle;
    if (keys?.length && !sequences.some((other) => formatKeys(other) === formatKeys(keys)))
      save(formatBinding([...sequences, keys]));
  };
  const waitFor = (milliseconds: number): void => {
    clearTimeout(timer);
    timer = setTimeout(finishCapture, milliseconds);
  };

  add.on('clicked', () => {
    if (captured) return finishCapture();
    captured = [];
    lastPressed = undefined;
    add.label = _('Press keys…');
    add.grabFocus();
    waitFor(PATIENCE_MS);
  });
  onFocusLeave(add, finishCapture);
  onKey(add, (event) => {
    lastPressed = event.keysym;
    if (!captured || isModifier(event.keysym)) return false;
    captured.push(keystrokeOf(event, false).name);
    add.label = `${formatKeys(captured)} …`;
    waitFor(singleKeys ? 0 : PAUSE_MS);
    return true;
  });
  onKeyRelease(add, (keysym) => {
    const [name = ''] = namesOfKeysym(keysym);
    if (captured?.length !== 0 || keysym !== lastPressed || !tappedKeys.includes(name)) return;
    captured.push(name);
    finishCapture();
  });

  const show = (value: string): void => {
    sequences = splitBinding(value);
    removeChildren(chips);
    if (sequences.length === 0) chips.append(styled(new Gtk.Label({ label: _('No keys') }), 'dim-label'));
    for (const keys of sequences) {
      const chip = styled(
        new Gtk.Button({
          label: `${formatKeys(keys)}  ×`,
          tooltip_text: _('Remove {keys}', { keys: formatKeys(keys) }),
        }),
        'key-chip',
      );
      chip.on('clicked', () => {
        add.grabFocus();
        save(formatBinding(sequences.filter((other) => other !== keys)));
      });
      chips.append(chip);
    }
  };
  return { widget: box({ spacing: 6, valign: ALIGN.center }, chips, add), focus: add, show };
}
