<?xml version="1.0" encoding="UTF-8"?>
<!-- From Azbil, AVP701/702 HART communication manual. The parts follow its chapters. -->
<device name="avp700" protocol="hart" title="Azbil AVP701/702 valve positioner" identity="0x360F"
        uses="avp700-setup avp700-diagnostics avp700-tests"/>
