<?xml version="1.0" encoding="UTF-8"?>
<!-- The licences, the developer's name and the home page are the owner's to add. The build adds the translations. -->
<component type="inputmethod">
  <id>org.freedesktop.IBus.Mim</id>
  <name>ibus-mim</name>
  <summary>Type in dozens of languages with m17n input methods</summary>
  <description>
    <p>Type Hindi, Bengali, Tamil, Vietnamese, Thai, Chinese and dozens of other languages through IBus. Try each method in a window, see which keys type a word, and add rules of your own.</p>
  </description>
  <icon type="stock">ibus-mim</icon>
  <launchable type="desktop-id">ibus-setup-mim.desktop</launchable>
  <provides>
    <binary>ibus-mim</binary>
    <dbus type="user">org.freedesktop.IBus.Mim</dbus>
  </provides>
  <releases>
    <release version="0.2.0" date="2026-12-21"/>
  </releases>
</component>
