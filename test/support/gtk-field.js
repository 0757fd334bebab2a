// `node gtk-field.js 3.0|4.0`: a real GTK window with one entry. It prints the entry's text as JSON on every change.
const gi = require('node-gtk');

const version = process.argv[2];
const Gtk = gi.require('Gtk', version);
const GLib = gi.require('GLib', '2.0');

Gtk.init();
const entry = new Gtk.Entry({ margin_top: 16, margin_start: 16, margin_end: 16, valign: Gtk.Align.START });
const window = new Gtk.Window({ title: 'Field', default_width: 560, default_height: 170, child: entry });
entry.on('changed', () => console.log(JSON.stringify(entry.getText())));
entry.on('notify::has-focus', () => console.log('""'));
if (version === '3.0') window.showAll();
else window.present();
GLib.MainLoop.new(null, false).run();
