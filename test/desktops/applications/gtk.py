# `gtk.py 3.0|4.0`: a GTK window with three fields, as support/applications.js describes them.
import json
import os
import sys

import gi

VERSION = sys.argv[1]
gi.require_version("Gtk", VERSION)
from gi.repository import GLib, Gtk

if VERSION == "4.0":
    Gtk.init()
lines = Gtk.TextView(accepts_tab=False)
line = Gtk.Entry(input_purpose=getattr(Gtk.InputPurpose, os.environ.get("LINE_PURPOSE", "FREE_FORM")))
fields = [lines, line, Gtk.Entry(visibility=False, input_purpose=Gtk.InputPurpose.PASSWORD)]
buffer = lines.get_buffer()
box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL, homogeneous=True)
for field in [Gtk.ScrolledWindow(child=lines), *fields[1:]]:
    field.set_vexpand(True)
    (box.add if VERSION == "3.0" else box.append)(field)
# An undecorated GTK 3 window argues with KWin for ever.
window = Gtk.Window(title=sys.argv[2], child=box, decorated=os.environ.get("XDG_CURRENT_DESKTOP") == "KDE")
window.maximize()
(window.show_all if VERSION == "3.0" else window.present)()


def draw():
    frames = []
    window.add_tick_callback(lambda *_: frames.append(1) or len(frames) < 2)
    # A window that is hidden gets no frames.
    deadline = GLib.get_monotonic_time() + 3_000_000
    GLib.timeout_add(3001, lambda: False)
    while len(frames) < 2 and GLib.get_monotonic_time() < deadline:
        GLib.MainContext.default().iteration(True)


def answer(source, condition):
    fill = json.loads(sys.stdin.readline() or sys.exit())
    if fill == "draw":
        draw()
    elif fill:
        lines.grab_focus()
        for entry in fields[1:]:
            entry.set_text("")
        buffer.set_text("".join(fill))
        buffer.place_cursor(buffer.get_iter_at_offset(len(fill[0])))
    texts = [buffer.props.text, *(entry.get_text() for entry in fields[1:])]
    print(json.dumps({"texts": texts, "active": window.is_active()}), flush=True)
    return True


# At low priority, so that an answer comes after the events that were waiting.
GLib.io_add_watch(0, GLib.PRIORITY_LOW, GLib.IO_IN | GLib.IO_HUP, answer)
GLib.MainLoop().run()
