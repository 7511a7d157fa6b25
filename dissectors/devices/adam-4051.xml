<?xml version="1.0" encoding="UTF-8"?>
<!-- From Advantech, ADAM-4000 series manual, chapter 3 and appendix F. -->
<device name="adam-4051" protocol="adam"
        title="Advantech ADAM-4051 16-channel isolated digital input" identity="4051 40211=4051"
        prefix="adam" uses="adam-registers-common adam">
  <!-- Appendix F lists four analog output registers here, as for the ADAM-4024, and no name. This
       module has no outputs, so they are left out and the usual name registers are assumed. -->
  <parameters name="modbus">
    <parameter number="1" name="di" label="Input" short="DI" channels="16" access="read"/>
    <block parameters="module-registers" at="0"/>
  </parameters>
</device>
