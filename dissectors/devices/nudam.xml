<?xml version="1.0" encoding="UTF-8"?>
<!-- Its own commands are in adam-compatibles. -->
<device name="nudam" protocol="adam" title="ADLINK NuDAM module" prefix="adam" identity="6*"
        uses="adam"/>
