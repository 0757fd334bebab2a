<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.freedesktop.ibus.engine.mim" path="/org/freedesktop/ibus/engine/mim/">
    <key name="variables" type="a{ss}">
      <default>{}</default>
      <summary>Global variables</summary>
      <description>Values by variable name, such as {'candidates-group-size': '5'}. They reach every method that inherits the variable.</description>
    </key>
    <key name="commands" type="a{ss}">
      <default>{}</default>
      <summary>Global commands</summary>
      <description>Keys by command name, such as {'commit': 'Return | C-j'}. An empty string disables a command. They reach every method that inherits the command.</description>
    </key>
    <key name="rules" type="a{ss}">
      <default>{}</default>
      <summary>Your own rules for all methods</summary>
      <description>Texts by their keys, such as {'R s .': '₹'}. A method's own rule for the same keys goes first.</description>
    </key>
    <key name="direct-mode-key" type="s">
      <default>''</default>
      <summary>Key that toggles direct mode</summary>
      <description>In direct mode keys reach the application unchanged. Single keys in m17n's notation, such as 'S-space | F12', or empty for none. Caps_Lock, Shift and Control (or Shift_L, Control_R and so on) count when pressed and released alone.</description>
    </key>
    <key name="overridden-config-mic" type="a{ss}">
      <default>{}</default>
      <summary>Entries of config.mic that were reset</summary>
      <description>ibus-mim never writes config.mic, so a reset records the file's value here, under 'METHOD/variables/NAME' or 'METHOD/commands/NAME'. The entry counts again once the file gives it another value.</description>
    </key>
  </schema>

  <schema id="org.freedesktop.ibus.engine.mim.method">
    <key name="variables" type="a{ss}">
      <default>{}</default>
      <summary>The method's variables</summary>
      <description>Values by variable name, such as {'trim-last-halant': '0'}. "ibus-mim describe METHOD" lists the names.</description>
    </key>
    <key name="commands" type="a{ss}">
      <default>{}</default>
      <summary>The method's commands</summary>
      <description>Keys by command name, such as {'start': 'C-x | F8'}. An empty string disables a command.</description>
    </key>
    <key name="rules" type="a{ss}">
      <default>{}</default>
      <summary>Your own rules</summary>
      <description>Texts by their keys, such as {'a a . c': 'ऑ'}. They go before the method's rules, and the longest match wins.</description>
    </key>
    <key name="words" type="a{ss}">
      <default>{}</default>
      <summary>Your own words</summary>
      <description>For casual methods: texts by their spellings in the letters from a to z, such as {'om': 'ॐ'}. Each comes first for exactly that word.</description>
    </key>
    <key name="preedit-foreground" type="s">
      <default>'none'</default>
      <summary>Preedit text colour</summary>
      <description>The colour of the text being composed, as '#rrggbb', or 'none' for the application's own.</description>
    </key>
    <key name="preedit-background" type="s">
      <default>'none'</default>
      <summary>Preedit background colour</summary>
      <description>The colour behind the text being composed, as '#rrggbb', or 'none' for the application's own.</description>
    </key>
    <key name="preedit-underline" type="i">
      <default>0</default>
      <summary>Preedit underline</summary>
      <description>0 none, 1 single, 2 double, 3 low, 4 wavy.</description>
    </key>
    <key name="lookup-table-orientation" type="i">
      <default>2</default>
      <summary>Candidate list orientation</summary>
      <description>0 horizontal, 1 vertical, 2 as the desktop prefers.</description>
    </key>
    <key name="use-us-layout" type="b">
      <default>false</default>
      <summary>Use the US layout</summary>
      <description>Read keys by their place on a US keyboard, whatever the current layout. For AZERTY, Cyrillic and other keyboards.</description>
    </key>
    <key name="ascii-digits" type="b">
      <default>false</default>
      <summary>Type digits as 0-9</summary>
      <description>Keep the script's letters, but type 0-9 in place of its own digits.</description>
    </key>
    <key name="show-final-text" type="b">
      <default>false</default>
      <summary>Show the final text</summary>
      <description>Show the word as ending it now would leave it, so that a focus loss keeps the right text.</description>
    </key>
    <key name="type-in-number-and-email-fields" type="b">
      <default>false</default>
      <summary>Type in number and e-mail fields</summary>
      <description>Use the method in fields for digits, numbers, phone numbers and e-mail addresses too. Otherwise keys reach them unchanged.</description>
    </key>
  </schema>
</schemalist>
