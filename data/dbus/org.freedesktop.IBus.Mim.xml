<?xml version="1.0" encoding="UTF-8"?>
<!-- The session-bus API of ibus-mim, under the name org.freedesktop.IBus.Mim.
     In paths, a name of ASCII letters, digits and single hyphens has - turned into _.
     Any other name is __ and its UTF-8 bytes in hex. Every property sends PropertiesChanged. -->
<node>
  <!-- At /org/freedesktop/IBus/Mim -->
  <interface name="org.freedesktop.IBus.Mim.Manager">
    <!-- The object of a method, or of "global". -->
    <method name="Lookup">
      <arg name="id" type="s" direction="in"/>
      <arg name="path" type="o" direction="out"/>
    </method>
    <!-- What "ibus-mim type" prints, for at most 64 KiB of text. -->
    <method name="Transliterate">
      <arg name="id" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="typed" type="s" direction="out"/>
    </method>
    <!-- The keys that "ibus-mim how" finds, such as "k a". If there are none, InvalidArgs names the first
         character that the method cannot type. -->
    <method name="KeysFor">
      <arg name="id" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="keys" type="s" direction="out"/>
    </method>
    <!-- Reads methods, config.mic and the Compose files again. -->
    <method name="Reload"/>
    <!-- Keeps all values that were set by Try. -->
    <method name="Save"/>
    <!-- The saved variables and commands, in the format of config.mic. -->
    <method name="ExportCustomization">
      <arg name="text" type="s" direction="out"/>
    </method>
    <!-- Saves all entries, or none if one is wrong. -->
    <method name="ImportCustomization">
      <arg name="text" type="s" direction="in"/>
    </method>
    <!-- Serves the ibus-daemon at a unix: address. -->
    <method name="Attach">
      <arg name="address" type="s" direction="in"/>
    </method>
    <property name="Version" type="s" access="read"/>
    <!-- Ids, such as hi:itrans. -->
    <property name="Methods" type="as" access="read"/>
    <!-- The id of IBus's engine, or empty if that is not one of ours. -->
    <property name="ActiveMethod" type="s" access="readwrite"/>
    <!-- Whether keys reach applications unchanged. -->
    <property name="DirectMode" type="b" access="readwrite"/>
  </interface>

  <!-- At LANGUAGE/NAME and at global, below the manager -->
  <interface name="org.freedesktop.IBus.Mim.Method">
    <!-- Saves one of the user's own rules, in place of any with the same keys. Keys are written as "a a . c". -->
    <method name="SetRule">
      <arg name="keys" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
    </method>
    <method name="RemoveRule">
      <arg name="keys" type="s" direction="in"/>
    </method>
    <!-- Saves one of the user's own words, in place of any with the same spelling. Only casual methods have them. -->
    <method name="SetWord">
      <arg name="spelling" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
    </method>
    <method name="RemoveWord">
      <arg name="spelling" type="s" direction="in"/>
    </method>
    <property name="Id" type="s" access="read"/>
    <property name="Title" type="s" access="read"/>
    <property name="Description" type="s" access="read"/>
    <property name="File" type="s" access="read"/>
    <!-- Names. -->
    <property name="Variables" type="as" access="read"/>
    <property name="Commands" type="as" access="read"/>
    <!-- The user's own rules: texts by their keys. Those of global apply to every method. -->
    <property name="Rules" type="a{ss}" access="read"/>
    <!-- The user's own words: texts by their spellings. -->
    <property name="Words" type="a{ss}" access="read"/>
    <!-- These eight are not at global. They are the GSettings keys of the same names. -->
    <property name="PreeditForeground" type="s" access="readwrite"/>
    <property name="PreeditBackground" type="s" access="readwrite"/>
    <property name="PreeditUnderline" type="i" access="readwrite"/>
    <property name="LookupTableOrientation" type="i" access="readwrite"/>
    <property name="UseUsLayout" type="b" access="readwrite"/>
    <property name="AsciiDigits" type="b" access="readwrite"/>
    <property name="ShowFinalText" type="b" access="readwrite"/>
    <property name="TypeInNumberAndEmailFields" type="b" access="readwrite"/>
    <!-- Only at global. -->
    <property name="DirectModeKey" type="s" access="readwrite"/>
  </interface>

  <!-- At variables/NAME, below a method -->
  <interface name="org.freedesktop.IBus.Mim.Variable">
    <!-- Sets a value until the daemon exits, or Save keeps it. -->
    <method name="Try">
      <arg name="value" type="s" direction="in"/>
    </method>
    <method name="Reset"/>
    <property name="Name" type="s" access="read"/>
    <!-- A brief first line, then details. -->
    <property name="Description" type="s" access="read"/>
    <!-- What Reset would give. -->
    <property name="Default" type="s" access="read"/>
    <!-- default, inherited, customized or configured. -->
    <property name="Status" type="s" access="read"/>
    <!-- integer, string or symbol. -->
    <property name="Type" type="s" access="read"/>
    <!-- Values, and ranges such as 1..10. Empty if any value of the type will do. -->
    <property name="ValidValues" type="as" access="read"/>
    <!-- Setting it saves it. An integer variable also takes an int32. -->
    <property name="Value" type="s" access="readwrite"/>
  </interface>

  <!-- At commands/NAME, below a method -->
  <interface name="org.freedesktop.IBus.Mim.Command">
    <method name="Try">
      <arg name="keys" type="s" direction="in"/>
    </method>
    <method name="Reset"/>
    <property name="Name" type="s" access="read"/>
    <property name="Description" type="s" access="read"/>
    <property name="Default" type="s" access="read"/>
    <property name="Status" type="s" access="read"/>
    <!-- Such as "C-x u | F8". Empty disables the command. -->
    <property name="Keys" type="s" access="readwrite"/>
  </interface>
</node>
