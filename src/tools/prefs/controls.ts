import { _, translateLines } from '../../base/gettext';
import { rgbOf, TAPPED_KEYS } from '../../m17n/customization/options';
import { RELOAD_COMMAND } from '../../m17n/customization/settings';
import type { SettingView } from '../../m17n/loading/setting-view';
import type { Control } from './control';
import { ALIGN, box, Gdk, Gtk, onFocusLeave, styled } from './gtk';
import { keysControl } from './keys-control';

type Save = (written: string) => void;

const INT32: readonly [number, number] = [-(2 ** 31), 2 ** 31 - 1];
const NO_SELECTION = 0xffffffff;

function toggle(off: string, on: string, save: Save): Control {
  const widget = new Gtk.Switch({ valign: ALIGN.center });
  widget.on('notify::active', () => save(widget.active ? on : off));
  return { widget, show: (value) => (widget.active = value === on) };
}

function choice(values: readonly string[], labels: readonly string[], save: Save): Control {
  const widget = Object.assign(Gtk.DropDown.newFromStrings(labels), { valign: ALIGN.center });
  widget.on('notify::selected', () => values[widget.selected] !== undefined && save(values[widget.selected]!));
  return { widget, show: (value) => (widget.selected = values.includes(value) ? values.indexOf(value) : NO_SELECTION) };
}

function number(valid: readonly string[], save: Save): Control {
  const bounds = valid.length > 0 ? valid.flatMap((item) => item.split('..').map(Number)) : INT32;
  const widget = Object.assign(Gtk.SpinButton.newWithRange(Math.min(...bounds), Math.max(...bounds), 1), {
    valign: ALIGN.center,
    widthChars: 6,
  });
  widget.on('value-changed', () => save(String(widget.value)));
  return { widget, show: (value) => (widget.value = Number(value)) };
}

function text(save: Save): Control {
  const widget = new Gtk.Entry({ valign: ALIGN.center, width_chars: 20 });
  widget.on('activate', () => save(widget.text));
  onFocusLeave(widget, () => save(widget.text));
  return { widget, show: (value) => (widget.text = value) };
}

function colour(save: Save): Control {
  const widget = new Gtk.ColorButton({ valign: ALIGN.center });
  widget.on('color-set', () => {
    const { red, green, blue } = widget.getRgba();
    save(
      `#${[red, green, blue]
        .map((channel) =>
          Math.round(channel * 255)
            .toString(16)
            .padStart(2, '0'),
        )
        .join('')}`,
    );
  });
  const caption = styled(new Gtk.Label(), 'dim-label');
  const show = (value: string): void => {
    const rgb = rgbOf(value);
    caption.label = rgb === undefined ? _("The application's") : value;
    const rgba = new Gdk.RGBA();
    rgba.parse(rgb === undefined ? '#deddda' : `#${rgb.toString(16).padStart(6, '0')}`);
    widget.setRgba(rgba);
  };
  return { widget: box({ spacing: 10 }, caption, widget), focus: widget, show };
}

/** The control that fits a setting's type and valid values. */
export function controlFor({ kind, name, type, valid }: SettingView, save: Save): Control {
  if (type === 'keys')
    return keysControl(kind === 'options' || name === RELOAD_COMMAND, kind === 'options' ? TAPPED_KEYS : [], save);
  if (type === 'colour') return colour(save);
  if (type === 'boolean') return toggle('false', 'true', save);
  // An option's choices read "1 (single)".
  if (kind === 'options')
    return choice(
      valid.map((item) => item.split(' ')[0]!),
      valid.map((item) =>
        translateLines(item.replace(/^\d+ \((.*)\)$/, '$1')).replace(/^./u, (first) => first.toUpperCase()),
      ),
      save,
    );
  if (type === 'integer' && String(valid.toSorted()) === '0,1') return toggle('0', '1', save);
  if (type === 'integer' && (valid.length === 0 || valid.some((item) => item.includes('..'))))
    return number(valid, save);
  return valid.length > 0 ? choice(valid, valid, save) : text(save);
}
