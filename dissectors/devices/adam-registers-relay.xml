<?xml version="1.0" encoding="UTF-8"?>
<!-- From Advantech, ADAM-4000 series manual, appendix F. -->
<device name="adam-registers-relay" protocol="adam"
        title="Modbus map of ADAM 8-channel relay outputs" prefix="adam" abstract="true"
        uses="adam-registers-common">
  <parameters name="modbus">
    <parameter number="17" name="do" label="Output" short="DO" channels="8" access="read-write"/>
    <block parameters="module-registers" at="0"/>
    <block parameters="safety-registers" at="0"/>
  </parameters>
</device>
