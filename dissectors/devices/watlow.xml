<?xml version="1.0" encoding="UTF-8"?>
<!-- Its prompts are words already. -->
<device name="watlow" protocol="x328" title="Watlow controller" prefix="x328"/>
