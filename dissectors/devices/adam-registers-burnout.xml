<?xml version="1.0" encoding="UTF-8"?>
<!-- From Advantech, ADAM-4000 series manual, appendix F. -->
<device name="adam-registers-burnout" protocol="adam"
        title="Modbus map of ADAM analog inputs that detect burn-out" prefix="adam" abstract="true"
        uses="adam-registers-common">
  <!-- The map has eight channels even on the ADAM-4015 and 4015T, which have six inputs. -->
  <parameters name="modbus">
    <parameter number="201" name="burnout" label="Burn-out of channel" channels="8" class="range"
               access="read"/>
    <block parameters="input-registers" at="0"/>
    <block parameters="module-registers" at="0"/>
  </parameters>
</device>
