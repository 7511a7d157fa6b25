<?xml version="1.0" encoding="UTF-8"?>
<!-- Its thermocouple ranges are wider than Advantech's, so only those that are known are here. -->
<device name="dcon" protocol="adam" title="ICP DAS module, DCON protocol" prefix="adam"
        identity="7* 8* 9*" uses="adam">
  <table name="ranges">
    <code value="0x00" unit="mV" min="-15.000" max="15.000">+-15 mV</code>
    <code value="0x01" unit="mV" min="-50.000" max="50.000">+-50 mV</code>
    <code value="0x02" unit="mV" min="-100.00" max="100.00">+-100 mV</code>
    <code value="0x03" unit="mV" min="-500.00" max="500.00">+-500 mV</code>
    <code value="0x04" unit="V" min="-1.0000" max="1.0000">+-1 V</code>
    <code value="0x05" unit="V" min="-2.5000" max="2.5000">+-2.5 V</code>
    <code value="0x06" unit="mA" min="-20.000" max="20.000">+-20 mA</code>
    <code value="0x07" unit="mA" min="4.000" max="20.000" span="true">4 to 20 mA</code>
    <code value="0x08" unit="V" min="-10.000" max="10.000">+-10 V</code>
    <code value="0x09" unit="V" min="-5.0000" max="5.0000">+-5 V</code>
    <code value="0x0A" unit="V" min="-1.0000" max="1.0000">+-1 V</code>
    <code value="0x0B" unit="mV" min="-500.00" max="500.00">+-500 mV</code>
    <code value="0x0C" unit="mV" min="-150.00" max="150.00">+-150 mV</code>
    <code value="0x0D" unit="mA" min="-20.000" max="20.000">+-20 mA</code>
    <code value="0x15" unit="degC" min="-270.0" max="1300.0">type N thermocouple, -270 to 1300 degC</code>
    <code value="0x16" unit="degC" min="0.0" max="2320.0">type C thermocouple, 0 to 2320 degC</code>
    <code value="0x1A" unit="mA" min="0.000" max="20.000" span="true">0 to 20 mA</code>
  </table>
  <table name="output-ranges">
    <code value="0x30" unit="mA" min="0.000" max="20.000" span="true">0 to 20 mA</code>
    <code value="0x31" unit="mA" min="4.000" max="20.000" span="true">4 to 20 mA</code>
    <code value="0x32" unit="V" min="0.000" max="10.000" span="true">0 to 10 V</code>
    <code value="0x33" unit="V" min="-10.000" max="10.000" span="true">+-10 V</code>
    <code value="0x34" unit="V" min="0.000" max="5.000" span="true">0 to 5 V</code>
    <code value="0x35" unit="V" min="-5.000" max="5.000" span="true">+-5 V</code>
  </table>
</device>
