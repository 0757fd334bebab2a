import { sendable } from '../../base/text';
import { namespace } from '../../service/gio/bindings';

/** The parts of GTK 4.8 and libadwaita 1.2 that the window uses. Most of a widget is set through its constructor. */

type Properties = Readonly<Record<string, unknown>>;
type Class<T> = new (properties?: Properties) => T;

export interface Emitter {
  /** node-gtk throws, and so ends the process, if a handler returns anything else. */
  on(signal: string, handler: (...args: never[]) => boolean | void): void;
}

export interface Widget extends Emitter {
  visible: boolean;
  sensitive: boolean;
  addCssClass(name: string): void;
  removeCssClass(name: string): void;
  setCssClasses(names: readonly string[]): void;
  addController(controller: Emitter): void;
  setTooltipText(text: string | null): void;
  setOpacity(opacity: number): void;
  grabFocus(): boolean;
  getFirstChild(): Widget | null;
  getAllocation(): { y: number };
}

export interface Box extends Widget {
  append(child: Widget): void;
  remove(child: Widget): void;
}

export interface Label extends Widget {
  label: string;
  setAttributes(attributes: object): void;
}

export interface Entry extends Widget {
  text: string;
  getPosition(): number;
  setPosition(position: number): void;
  getSelectionBounds(): [boolean, number, number];
  setAttributes(attributes: object): void;
}

export type ListRow = Widget;

export interface Row extends ListRow {
  title: string;
  subtitle: string;
  addSuffix(child: Widget): void;
  setActivatableWidget(child: Widget): void;
}

export interface ListBox extends Box {
  selectRow(row: ListRow): void;
  unselectAll(): void;
}

export interface Holder extends Widget {
  setChild(child: Widget | null): void;
}

export interface Window extends Widget {
  title: string;
  present(): void;
  close(): void;
}

interface Colour {
  red: number;
  green: number;
  blue: number;
  parse(text: string): boolean;
}

interface GtkNamespace {
  initCheck(): boolean;
  Box: Class<Box>;
  Button: Class<Label>;
  ColorButton: Class<Widget & { getRgba(): Colour; setRgba(colour: Colour): void }>;
  CssProvider: Class<{ loadFromPath(path: string): void }>;
  DropDown: { newFromStrings(strings: readonly string[]): Widget & { selected: number; valign: number } };
  Entry: Class<Entry>;
  EventControllerFocus: Class<Emitter>;
  EventControllerKey: Class<Emitter>;
  Expander: Class<Widget>;
  GestureClick: Class<Emitter>;
  Grid: Class<Widget & { attach(child: Widget, column: number, row: number, width: number, height: number): void }>;
  Label: Class<Label>;
  ListBox: Class<ListBox>;
  ListBoxRow: Class<ListRow>;
  ScrolledWindow: Class<Holder & { getVadjustment(): Emitter & { value: number; pageSize: number } }>;
  SearchEntry: Class<Entry>;
  Separator: Class<Widget>;
  SpinButton: {
    newWithRange(
      low: number,
      high: number,
      step: number,
    ): Widget & { value: number; valign: number; widthChars: number };
  };
  StyleContext: { addProviderForDisplay(display: object, provider: object, priority: number): void };
  Switch: Class<Widget & { active: boolean }>;
  Window: { setDefaultIconName(name: string): void };
}

interface AdwNamespace {
  init(): void;
  ActionRow: Class<Row>;
  Clamp: Class<Holder>;
  HeaderBar: Class<Widget>;
  PreferencesGroup: Class<Widget & { add(child: Widget): void }>;
  StatusPage: Class<Widget>;
  Toast: Class<object>;
  ToastOverlay: Class<Holder & { addToast(toast: object): void }>;
  Window: Class<Window>;
  WindowTitle: Class<Widget & { title: string; subtitle: string }>;
}

export const Gtk = namespace<GtkNamespace>('Gtk', '4.0');
export const Adw = namespace<AdwNamespace>('Adw', '1');
export const Gdk = namespace<{ RGBA: Class<Colour>; Display: { getDefault(): object } }>('Gdk', '4.0');
export const Pango = namespace<{ AttrList: { fromString(text: string): object } }>('Pango', '1.0');

export const VERTICAL = 1;
export const ALIGN = { start: 1, end: 2, center: 3 } as const;
export const CAPTURE_PHASE = 1;
export const NEVER = 2;
export const ELLIPSIZE_END = 3;
export const WRAP_ANYWHERE = 2;
export const SELECT_NONE = 0;
/** For entries that want the keys themselves, whichever engine the desktop has selected. */
export const NO_INPUT_METHOD = 'gtk-im-context-none';

export function styled<T extends Widget>(widget: T, ...classes: string[]): T {
  for (const name of classes) widget.addCssClass(name);
  return widget;
}

export function box(properties: Properties, ...children: Widget[]): Box {
  const holder = new Gtk.Box(properties);
  for (const child of children) holder.append(child);
  return holder;
}

export function removeChildren(holder: Box): void {
  for (let child = holder.getFirstChild(); child; child = holder.getFirstChild()) holder.remove(child);
}

/** Rows read markup unless told otherwise first, and a method's text is never markup. */
export function textRow(title: string, subtitle: string, properties: Properties = {}): Row {
  return Object.assign(new Adw.ActionRow({ use_markup: false, ...properties }), { title, subtitle });
}

export function paragraph(text: string, properties: object = {}): Widget {
  return new Gtk.Label({ label: sendable(text), xalign: 0, wrap: true, wrap_mode: WRAP_ANYWHERE, ...properties });
}

/** The fix can be selected, since it is mostly a command. */
export function warning(problem: string, fix: string): Widget {
  const lines = [paragraph(problem), styled(paragraph(fix, { selectable: true }), 'monospace')];
  return styled(box({ orientation: VERTICAL, spacing: 6 }, ...lines), 'page-warning');
}

export function iconButton(icon: string, tooltip: string, onClick: () => void): Label {
  const button = styled(new Gtk.Button({ icon_name: icon, tooltip_text: tooltip, valign: ALIGN.center }), 'flat');
  button.on('clicked', onClick);
  return button;
}

/** Sees keys before the widget does. GTK gives X11's key codes. */
export function onKey(
  widget: Widget,
  handler: (event: { keysym: number; keycode: number; state: number }) => boolean,
): void {
  const controller = new Gtk.EventControllerKey({ propagation_phase: CAPTURE_PHASE });
  controller.on('key-pressed', (keysym: number, keycode: number, state: number) =>
    handler({ keysym, keycode: keycode - 8, state }),
  );
  widget.addController(controller);
}

export function onKeyRelease(widget: Widget, handler: (keysym: number) => void): void {
  const controller = new Gtk.EventControllerKey({ propagation_phase: CAPTURE_PHASE });
  controller.on('key-released', handler);
  widget.addController(controller);
}

export function onFocusLeave(widget: Widget, handler: () => void): void {
  const controller = new Gtk.EventControllerFocus();
  controller.on('leave', handler);
  widget.addController(controller);
}
