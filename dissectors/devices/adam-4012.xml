<?xml version="1.0" encoding="UTF-8"?>
<!-- From Advantech, ADAM-4000 series manual, chapter 3. -->
<device name="adam-4012" protocol="adam" title="Advantech ADAM-4012 analog input" identity="4012"
        prefix="adam" uses="adam-ranges-voltage adam"/>
