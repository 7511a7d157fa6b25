<?xml version="1.0" encoding="UTF-8"?>
<!-- The error codes above 8 are those of Parker's drives. -->
<device name="eurotherm" protocol="x328" title="Eurotherm EI-Bisynch controller or Parker SSD drive" prefix="x328">

  <parameters name="identifiers">
    <parameter id="PV" name="pv" label="Process value" access="read" short="PV"/>
    <parameter id="SP" name="working_setpoint" access="read"/>
    <parameter id="SL" name="setpoint" label="Target setpoint"/>
    <parameter id="S1" name="setpoint_1"/>
    <parameter id="S2" name="setpoint_2"/>
    <parameter id="OP" name="output" label="Control output" unit="%"/>
    <parameter id="XP" name="proportional_band"/>
    <parameter id="TI" name="integral_time"/>
    <parameter id="TD" name="derivative_time"/>
    <parameter id="HO" name="output_high_limit" unit="%"/>
    <parameter id="LO" name="output_low_limit" unit="%"/>
    <parameter id="HS" name="setpoint_high_limit"/>
    <parameter id="LS" name="setpoint_low_limit"/>
    <parameter id="OR" name="output_rate_limit"/>
    <parameter id="RR" name="setpoint_rate_limit"/>
    <parameter id="AT" name="autotune"/>
    <parameter id="A1" name="alarm_1_setting"/>
    <parameter id="A2" name="alarm_2_setting"/>
    <parameter id="mA" name="mode">
      <code value="0">automatic</code>
      <code value="1">manual</code>
    </parameter>
    <parameter id="MR" name="manual_reset" unit="%"/>
    <parameter id="ER" name="process_error" access="read"/>
    <parameter id="VP" name="valve_position" unit="%"/>
    <parameter id="PC" name="program_state">
      <code value="1">reset</code>
      <code value="2">run</code>
      <code value="4">hold</code>
      <code value="8">holdback</code>
      <code value="16">done</code>
    </parameter>
    <parameter id="PN" name="program"/>
    <parameter id="SN" name="segment" access="read"/>
    <parameter id="Ad" name="own_address" label="Address"/>
    <parameter id="IM" name="instrument_mode"/>
    <parameter id="II" name="identity" access="read" hex="true"/>
    <parameter id="V0" name="version" access="read" hex="true"/>
    <parameter id="FS" name="fast_status" access="read" hex="true"/>
    <parameter id="SO" name="status" label="Status word" access="read">
      <bit mask="0x0001" name="alarm_1"/>
      <bit mask="0x0002" name="alarm_2"/>
      <bit mask="0x0004" name="alarm_3"/>
      <bit mask="0x0008" name="alarm_4"/>
      <bit mask="0x0010" name="manual"/>
      <bit mask="0x0020" name="sensor_break" class="range"/>
      <bit mask="0x0040" name="loop_break" class="failure"/>
      <bit mask="0x0080" name="heater_failure" class="failure"/>
      <bit mask="0x0200" name="program_done"/>
      <bit mask="0x0400" name="pv_out_of_range" label="PV out of range" class="range"/>
    </parameter>
    <parameter id="EE" name="last_error" access="read">
      <code value="0">none</code>
      <code value="1">bad mnemonic</code>
      <code value="2">read-only</code>
      <code value="7">bad message</code>
      <code value="8">out of limits</code>
      <code value="0x00C0">none</code>
      <code value="0x01C7">bad mnemonic</code>
      <code value="0x02C2">bad check byte</code>
      <code value="0x04C8">write-only</code>
      <code value="0x05C8">read-only</code>
      <code value="0x07C8">bad data</code>
      <code value="0x08C8">out of range</code>
    </parameter>
  </parameters>
</device>
