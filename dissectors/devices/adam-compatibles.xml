<?xml version="1.0" encoding="UTF-8"?>
<!-- ICP DAS and ADLINK give the same ~ commands different meanings; their lengths tell them apart. -->
<device name="adam-compatibles" protocol="adam" title="Commands of modules that share ADAM buses"
        prefix="adam" uses="adam-common" abstract="true">
  <layout name="host-watchdog-time">
    <field name="host_watchdog_time" short="time" scale="0.1" unit="s"/>
  </layout>
  <layout name="host-watchdog">
    <field name="host_watchdog" short="watchdog" type="digits" size="1" is="0-1" table="off-on"/>
    <use layout="host-watchdog-time"/>
  </layout>

  <command syntax="~**" title="Host OK">
    <reply start="none"/>
  </command>
  <command syntax="~AA0" title="Read host watchdog status" for="dcon">
    <request>
      <literal>0</literal>
    </request>
    <reply>
      <field name="host_status">
        <bit mask="0x04" name="tripped" label="Host watchdog tripped" class="specification"/>
        <bit mask="0x80" name="enabled" label="Host watchdog on"/>
      </field>
    </reply>
  </command>
  <command syntax="~AA0" title="Read host watchdog status" for="nudam">
    <request>
      <literal>0</literal>
    </request>
    <reply>
      <field name="host_status">
        <bit mask="0x04" name="tripped" label="Host watchdog tripped" class="specification"/>
        <bit mask="0x80" name="enabled" label="Host watchdog on"/>
      </field>
      <field name="lead_characters" type="text" size="6"/>
    </reply>
  </command>
  <command syntax="~AA1" title="Clear host watchdog trip" for="dcon">
    <request>
      <literal>1</literal>
    </request>
  </command>
  <command syntax="~AA10LLLLLL" title="Set lead characters" holds="settings" for="nudam">
    <request>
      <literal>10</literal>
      <field name="lead_characters" type="text" size="6"/>
    </request>
  </command>
  <command syntax="~AA2" title="Read host watchdog" holds="settings" for="dcon">
    <request>
      <literal>2</literal>
    </request>
    <reply>
      <use layout="host-watchdog"/>
    </reply>
  </command>
  <command syntax="~AA2" title="Read host watchdog" holds="settings" for="dcon">
    <request>
      <literal>2</literal>
    </request>
    <reply>
      <use layout="host-watchdog-time"/>
    </reply>
  </command>
  <command syntax="~AA2EVV(data)" title="Set host watchdog" holds="settings" for="nudam">
    <request>
      <literal>2</literal>
      <use layout="host-watchdog"/>
      <field name="safe_values" type="text"/>
    </request>
  </command>
  <command syntax="~AA3EVV" title="Set host watchdog" holds="settings" for="dcon">
    <request>
      <literal>3</literal>
      <use layout="host-watchdog"/>
    </request>
  </command>
  <command syntax="~AA3" title="Read host watchdog" holds="settings" for="nudam">
    <request>
      <literal>3</literal>
    </request>
    <reply>
      <use layout="host-watchdog"/>
      <field name="safe_values" type="text"/>
    </reply>
  </command>
  <command syntax="~AA4(data)" title="Read safe or power-on value" holds="settings" for="dcon">
    <request>
      <literal>4</literal>
      <field name="which_value" short="" type="text"/>
    </request>
    <reply>
      <field name="stored_value" type="text"/>
    </reply>
  </command>
  <command syntax="~AA5(data)" title="Set safe or power-on value" holds="settings" for="dcon">
    <request>
      <literal>5</literal>
      <field name="which_value" short="" type="text"/>
    </request>
  </command>
  <command syntax="~AAO(name)" title="Rename module" holds="settings" for="dcon">
    <request>
      <literal>O</literal>
      <field name="new_name" type="text"/>
    </request>
  </command>
  <command syntax="~AAEV" title="Allow calibration" for="dcon">
    <request>
      <literal>E</literal>
      <field name="calibration" type="digits" size="1" is="0-1" table="off-on"/>
    </request>
  </command>
  <command syntax="~AARD" title="Read reply delay" holds="settings" for="dcon">
    <request>
      <literal>RD</literal>
    </request>
    <reply>
      <field name="reply_delay" unit="ms"/>
    </reply>
  </command>
  <command syntax="~AARDVV" title="Set reply delay" holds="settings" for="dcon">
    <request>
      <literal>RD</literal>
      <field name="reply_delay" unit="ms"/>
    </request>
  </command>
  <command syntax="@AA" title="Read digital I/O" for="dcon">
    <reply start=">">
      <field name="io" label="I/O bit" short="I/O" type="u16" channels="16"/>
    </reply>
  </command>
  <command syntax="@AA(data)" title="Set digital outputs" for="dcon">
    <request>
      <field name="do" label="Output" short="DO" type="hex" size="1" channels="4"/>
    </request>
    <reply start=">"/>
  </command>
  <command syntax="@AA(data)" title="Set digital outputs" for="dcon">
    <request>
      <field name="do" label="Output" short="DO" type="hex" size="2" channels="8"/>
    </request>
    <reply start=">"/>
  </command>
  <command syntax="@AA(data)" title="Set digital outputs" for="dcon">
    <request>
      <field name="do" label="Output" short="DO" type="hex" size="4" channels="16"/>
    </request>
    <reply start=">"/>
  </command>
  <command syntax="$AA6" title="Read digital I/O" for="dcon">
    <request>
      <literal>6</literal>
    </request>
    <reply start="!">
      <field name="io" label="I/O bit" short="I/O" type="u16" channels="16"/>
      <literal>00</literal>
    </reply>
  </command>
  <command syntax="#AA00DD" title="Set digital outputs" for="dcon">
    <request>
      <literal>00</literal>
      <field name="do" label="Output" short="DO" channels="8"/>
    </request>
    <reply start=">"/>
  </command>
  <command syntax="$AAA" title="Read analog inputs in hex" for="dcon">
    <request>
      <literal>A</literal>
    </request>
    <reply start=">">
      <field name="ch" label="Channel" type="readings" channels="20" role="input"/>
    </reply>
  </command>
  <command syntax="#AAA" title="Read analog inputs" for="nudam">
    <request>
      <literal>A</literal>
    </request>
    <reply start=">">
      <field name="ch" label="Channel" type="readings" channels="20" role="input"/>
    </reply>
  </command>
  <command syntax="$AABn" title="Read thermocouple state" for="nudam">
    <request>
      <literal>B</literal>
      <use layout="channel"/>
    </request>
    <reply>
      <field name="thermocouple" type="digits" size="1">
        <code value="0">closed</code>
        <code value="1" class="range">open</code>
      </field>
    </reply>
  </command>
  <!-- Trycom puts its address after the >, and reads the mask with 7. -->
  <command syntax="#AA" title="Read analog inputs" for="trycom">
    <reply start=">AA">
      <when left="9-255">
        <field name="ch" label="Channel" type="readings" channels="20" role="input"/>
      </when>
    </reply>
  </command>
  <command syntax="$AA7" title="Read channel mask" holds="settings" for="trycom">
    <request>
      <literal>7</literal>
    </request>
    <reply>
      <field name="enabled" label="Channel enabled" short="channels" channels="8"/>
    </reply>
  </command>
  <command syntax="$AAC(delimiter)" title="Set pass-through delimiter" for="adam-4550">
    <request>
      <literal>C</literal>
      <field name="delimiter" type="text" size="1"/>
    </request>
  </command>
</device>
