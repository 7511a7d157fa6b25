<?xml version="1.0" encoding="UTF-8"?>
<!-- From Advantech, ADAM-4000 series manual, chapter 5 and appendix A. -->
<device name="adam-ranges-voltage" protocol="adam"
        title="Ranges of ADAM voltage and current inputs" prefix="adam" abstract="true"
        uses="adam-common">
  <!-- Appendix A has 08 once as 10 mV, and 0C as 100 mV for the ADAM-4017. Chapters 3 and 5 agree
       on 10 V and 150 mV. -->
  <table name="ranges">
    <code value="0x08" unit="V" min="-10.000" max="10.000">+-10 V</code>
    <code value="0x09" unit="V" min="-5.0000" max="5.0000">+-5 V</code>
    <code value="0x0A" unit="V" min="-1.0000" max="1.0000">+-1 V</code>
    <code value="0x0B" unit="mV" min="-500.00" max="500.00">+-500 mV</code>
    <code value="0x0C" unit="mV" min="-150.00" max="150.00">+-150 mV</code>
    <code value="0x0D" unit="mA" min="-20.000" max="20.000">+-20 mA</code>
  </table>
</device>
