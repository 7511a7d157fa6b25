<?xml version="1.0" encoding="UTF-8"?>
<!-- From Advantech, ADAM-4000 series manual, chapter 5 and appendix A. -->
<device name="adam-4013" protocol="adam" title="Advantech ADAM-4013 RTD input" identity="4013"
        prefix="adam" uses="adam">
  <!-- The lists by module start 20 and 24 at -10 degC; the full table in appendix A shows that -100
       is meant. In that table the ranges from 0 degC read 0000 to 7FFF in hex, a plain fraction of
       the maximum, so they have no span. No limits are given for copper. -->
  <table name="ranges">
    <code value="0x20" unit="degC" min="-100.00" max="100.00" span="true">Pt100 (alpha 0.00385), -100 to 100 degC</code>
    <code value="0x21" unit="degC" min="0.00" max="100.00">Pt100 (alpha 0.00385), 0 to 100 degC</code>
    <code value="0x22" unit="degC" min="0.00" max="200.00">Pt100 (alpha 0.00385), 0 to 200 degC</code>
    <code value="0x23" unit="degC" min="0.00" max="600.00">Pt100 (alpha 0.00385), 0 to 600 degC</code>
    <code value="0x24" unit="degC" min="-100.00" max="100.00" span="true">Pt100 (alpha 0.00392), -100 to 100 degC</code>
    <code value="0x25" unit="degC" min="0.00" max="100.00">Pt100 (alpha 0.00392), 0 to 100 degC</code>
    <code value="0x26" unit="degC" min="0.00" max="200.00">Pt100 (alpha 0.00392), 0 to 200 degC</code>
    <code value="0x27" unit="degC" min="0.00" max="600.00">Pt100 (alpha 0.00392), 0 to 600 degC</code>
    <code value="0x28" unit="degC" min="-80.00" max="100.00" span="true">Ni120, -80 to 100 degC</code>
    <code value="0x29" unit="degC" min="0.00" max="100.00">Ni120, 0 to 100 degC</code>
    <code value="0x2A" unit="degC">Cu, 10 ohms at 25 degC</code>
    <code value="0x2B" unit="degC">Cu, 10 ohms at 0 degC</code>
  </table>
</device>
