<?xml version="1.0" encoding="UTF-8"?>
<!-- What a menu and item mean depends on the drive, so none is named. -->
<device name="control-techniques" protocol="x328" title="Control Techniques drive" prefix="x328"/>
