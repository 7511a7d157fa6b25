<device version="1" name="level" protocol="hart" title="Radar level transmitter" identity="0xE1A5" uses="hart">
  <table name="tanks">
    <code value="0">left</code>
    <code value="1">right</code>
  </table>
  <command number="140" title="Read tank">
    <request>
      <field name="tank" table="tanks"/>
    </request>
    <reply>
      <field name="tank" table="tanks"/>
      <field name="unit" table="units" show="false"/>
      <field name="level" type="float" unit-from="unit"/>
      <field name="temperature" type="s16" scale="0.1" unit="degC"/>
      <field name="state">
        <bit mask="0x01" name="foam"/>
        <bit mask="0x80" name="echo_lost" class="failure"/>
      </field>
    </reply>
    <response value="9">tank not fitted</response>
  </command>
</device>
