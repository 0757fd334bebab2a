// Loaded into the preferences process with --require. For each line of input it prints what the window's widgets show.
const { createRequire } = require('node:module');
const { createInterface } = require('node:readline');

// An installed package has a node-gtk of its own.
const gi = createRequire(process.argv[1])('node-gtk');

const nothingFound = () => ({ labels: [], entries: [], searches: [], switches: [], numbers: [], caps: [], marked: [] });

function describe(widget, Gtk, found) {
  if (!widget.getVisible()) return found;
  if (widget instanceof Gtk.Label) found.labels.push(widget.getText());
  else if (widget instanceof Gtk.Entry) found.entries.push(widget.getText());
  else if (widget instanceof Gtk.SearchEntry) found.searches.push(widget.getText());
  else if (widget instanceof Gtk.Switch) found.switches.push(widget.getActive());
  else if (widget instanceof Gtk.SpinButton) found.numbers.push(widget.getValue());
  if (widget.hasCssClass('key-cap')) found.caps.push(widget.getText());
  if (widget.hasCssClass('marked'))
    found.marked.push(describe(widget.getFirstChild(), Gtk, nothingFound()).labels.at(-1));
  for (let child = widget.getFirstChild(); child; child = child.getNextSibling()) describe(child, Gtk, found);
  return found;
}

/** The hint of the entry that had the focus when the window was presented. */
let firstFocus = null;
const load = gi.require;
gi.require = (name, version) => {
  const namespace = load(name, version);
  if (name !== 'Adw') return namespace;
  const { present } = load('Gtk', '4.0').Window.prototype;
  namespace.Window.prototype.present = function () {
    firstFocus = this.getFocus()?.getPlaceholderText() ?? null;
    present.call(this);
  };
  return namespace;
};

createInterface({ input: process.stdin }).on('line', () => {
  const Gtk = gi.require('Gtk', '4.0');
  const window = Gtk.Window.listToplevels().find((candidate) => candidate.getVisible());
  let focus = window?.getFocus();
  const type = focus?.constructor.name;
  while (focus && !focus.getTooltipText()) focus = focus.getParent();
  console.log(
    JSON.stringify(
      window
        ? describe(window, Gtk, {
            focus: `${type} ${focus?.getTooltipText()}`,
            firstFocus,
            isActive: window.isActive(),
            ...nothingFound(),
          })
        : null,
    ),
  );
});
