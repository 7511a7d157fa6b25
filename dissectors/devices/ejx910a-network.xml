<!-- From Yokogawa, IM 01C25R03-01JA: EJX910A and EJX930A, Fieldbus Communication Type.
     It gives the sizes of the link master and download records. Those of the link and trend objects
     are model-labelled. -->
<device name="ejx910a-network" protocol="ff" title="Link, trend, link master and download objects of the EJX910A" uses="ff" prefix="ejx910a" abstract="true">
  <layout name="link">
    <field name="ejx910a.link.local_index" label="LocalIndex" type="u16" short="parameter" role="address">
      <code value="0">none</code>
    </field>
    <field name="ejx910a.link.vcr_number" label="VcrNumber" type="u16" short="VCR">
      <code value="0">none (link unused)</code>
    </field>
    <field name="ejx910a.link.remote_index" label="RemoteIndex" type="u16" show="false" short="RemoteIndex"/>
    <field name="ejx910a.link.service_operation" label="ServiceOperation" short="as">
      <code value="0">undefined</code>
      <code value="2">publisher</code>
      <code value="3">subscriber</code>
      <code value="6">alert</code>
      <code value="7">trend</code>
    </field>
    <field name="ejx910a.link.stale_count_limit" label="StaleCountLimit" short="stale count limit"/>
  </layout>
  <layout name="float-trend">
    <field name="ejx910a.float_trend.block_index" label="Block Index" type="u16" short="block at"/>
    <field name="ejx910a.float_trend.parameter_relative_index" label="Parameter Relative Index" type="u16" short="parameter"/>
    <field name="ejx910a.float_trend.sample_type" label="Sample Type" short="sampling">
      <code value="1">at each execution</code>
      <code value="2">the average</code>
    </field>
    <field name="ejx910a.float_trend.sample_interval" label="Sample Interval" type="duration" short="every"/>
    <field name="ejx910a.float_trend.last_update" label="Last Update" type="time-value" short="last update"/>
    <field name="ejx910a.float_trend.status" label="Status" short="status" count="16" role="quality" hex="true" show="false"/>
    <field name="ejx910a.float_trend.sample" label="Sample" type="float" short="sample" count="16" role="history" show="false"/>
  </layout>
  <layout name="discrete-trend">
    <field name="ejx910a.discrete_trend.block_index" label="Block Index" type="u16" short="block at"/>
    <field name="ejx910a.discrete_trend.parameter_relative_index" label="Parameter Relative Index" type="u16" short="parameter"/>
    <field name="ejx910a.discrete_trend.sample_type" label="Sample Type" short="sampling">
      <code value="1">at each execution</code>
      <code value="2">the average</code>
    </field>
    <field name="ejx910a.discrete_trend.sample_interval" label="Sample Interval" type="duration" short="every"/>
    <field name="ejx910a.discrete_trend.last_update" label="Last Update" type="time-value" short="last update"/>
    <field name="ejx910a.discrete_trend.status" label="Status" short="status" count="16" role="quality" hex="true" show="false"/>
    <field name="ejx910a.discrete_trend.sample" label="Sample" short="sample" count="16" role="history" show="false"/>
  </layout>
  <layout name="link-master">
    <field name="ejx910a.link_master.max_scheduling_overhead" label="MaxSchedulingOverhead" short="MaxSchedulingOverhead"/>
    <field name="ejx910a.link_master.def_min_token_deleg_time" label="DefMinTokenDelegTime" type="u16" short="DefMinTokenDelegTime"/>
    <field name="ejx910a.link_master.def_token_hold_time" label="DefTokenHoldTime" type="u16" short="DefTokenHoldTime"/>
    <field name="ejx910a.link_master.target_token_rot_time" label="TargetTokenRotTime" type="u16" short="TargetTokenRotTime"/>
    <field name="ejx910a.link_master.link_maint_tok_hold_time" label="LinkMaintTokHoldTime" type="u16" short="LinkMaintTokHoldTime"/>
    <field name="ejx910a.link_master.time_distribution_period" label="TimeDistributionPeriod" type="u32" short="TimeDistributionPeriod"/>
    <field name="ejx910a.link_master.maximum_inactivity_to_claim_las_delay" label="MaximumInactivityToClaimLasDelay" type="u16" short="MaximumInactivityToClaimLasDelay"/>
    <field name="ejx910a.link_master.las_database_status_spdu_distribution_period" label="LasDatabaseStatusSpduDistributionPeriod" type="u16" short="LasDatabaseStatusSpduDistributionPeriod"/>
  </layout>
  <layout name="token-hold">
    <field name="ejx910a.token_hold.element" label="Element" type="bytes" count="8" show="false" size="64" short="Element"/>
  </layout>
  <layout name="link-settings">
    <field name="ejx910a.link_settings.slot_time" label="SlotTime" type="u16" short="SlotTime"/>
    <field name="ejx910a.link_settings.per_dlpdu_phl_overhead" label="PerDlpduPhlOverhead" short="PerDlpduPhlOverhead"/>
    <field name="ejx910a.link_settings.max_response_delay" label="MaxResponseDelay" short="MaxResponseDelay"/>
    <field name="ejx910a.link_settings.first_unpolled_node_id" label="FirstUnpolledNodeId" short="FirstUnpolledNodeId"/>
    <field name="ejx910a.link_settings.this_link" label="ThisLink" type="u16" short="ThisLink"/>
    <field name="ejx910a.link_settings.min_inter_pdu_delay" label="MinInterPduDelay" short="MinInterPduDelay"/>
    <field name="ejx910a.link_settings.num_consec_unpolled_node_id" label="NumConsecUnpolledNodeId" short="NumConsecUnpolledNodeId"/>
    <field name="ejx910a.link_settings.preamble_extension" label="PreambleExtension" short="PreambleExtension"/>
    <field name="ejx910a.link_settings.post_trans_gap_extension" label="PostTransGapExtension" short="PostTransGapExtension"/>
    <field name="ejx910a.link_settings.max_inter_chan_signal_skew" label="MaxInterChanSignalSkew" short="MaxInterChanSignalSkew"/>
    <field name="ejx910a.link_settings.time_sync_class" label="TimeSyncClass" short="TimeSyncClass"/>
  </layout>
  <layout name="physical-layer">
    <field name="ejx910a.physical_layer.channel_statistics_supported" label="ChannelStatisticsSupported" short="ChannelStatisticsSupported"/>
    <field name="ejx910a.physical_layer.medium_and_data_rates_supported" label="MediumAndDataRatesSupported" type="bytes" size="8" short="MediumAndDataRatesSupported"/>
    <field name="ejx910a.physical_layer.iec_version" label="IecVersion" type="u16" hex="true" short="IecVersion"/>
    <field name="ejx910a.physical_layer.num_of_channels" label="NumOfChannels" short="NumOfChannels"/>
    <field name="ejx910a.physical_layer.power_mode" label="PowerMode" short="PowerMode">
      <code value="0">bus powered</code>
      <code value="1">self powered</code>
    </field>
  </layout>
  <layout name="channel-states">
    <field name="ejx910a.channel_states.channel" label="Channel" count="8" hex="true" short="Channel">
      <code value="0">in use and good</code>
      <code value="0x80">unused</code>
    </field>
  </layout>
  <layout name="interface">
    <field name="ejx910a.interface.interface_mode" label="InterfaceMode" short="InterfaceMode">
      <code value="0">half duplex</code>
      <code value="1">full duplex</code>
    </field>
    <field name="ejx910a.interface.loop_back_mode" label="LoopBackMode" short="LoopBackMode">
      <code value="0">off</code>
      <code value="1">MAU</code>
      <code value="2">MDS</code>
    </field>
    <field name="ejx910a.interface.xmit_enabled" label="XmitEnabled" short="XmitEnabled"/>
    <field name="ejx910a.interface.rcv_enabled" label="RcvEnabled" short="RcvEnabled"/>
    <field name="ejx910a.interface.preferred_receive_channel" label="PreferredReceiveChannel" short="PreferredReceiveChannel"/>
    <field name="ejx910a.interface.media_type_selected" label="MediaTypeSelected" hex="true" short="MediaTypeSelected">
      <code value="0x49">wire, voltage mode, 31.25 kbit/s</code>
    </field>
    <field name="ejx910a.interface.receive_select" label="ReceiveSelect" short="ReceiveSelect"/>
  </layout>
  <layout name="schedules">
    <field name="ejx910a.schedules.num_of_schedules" label="NumOfSchedules" short="NumOfSchedules"/>
    <field name="ejx910a.schedules.num_of_sub_schedules_per_schedule" label="NumOfSubSchedulesPerSchedule" short="NumOfSubSchedulesPerSchedule"/>
    <field name="ejx910a.schedules.active_schedule_version" label="ActiveScheduleVersion" type="u16" short="ActiveScheduleVersion"/>
    <field name="ejx910a.schedules.active_schedule_od_index" label="ActiveScheduleOdIndex" type="u16" short="ActiveScheduleOdIndex"/>
    <field name="ejx910a.schedules.active_schedule_starting_time" label="ActiveScheduleStartingTime" type="bytes" size="6" short="ActiveScheduleStartingTime"/>
  </layout>
  <layout name="schedule">
    <field name="ejx910a.schedule.version" label="Version" type="u16" short="Version"/>
    <field name="ejx910a.schedule.macrocycle_duration" label="MacrocycleDuration" type="u32" short="MacrocycleDuration"/>
    <field name="ejx910a.schedule.time_resolution" label="TimeResolution" type="u16" short="TimeResolution"/>
  </layout>
  <layout name="download">
    <field name="ejx910a.download.download_class" label="Download Class" short="Download Class"/>
    <field name="ejx910a.download.write_rsp_returned_for_activate" label="Write Rsp Returned For ACTIVATE" short="Write Rsp Returned For ACTIVATE"/>
    <field name="ejx910a.download.write_rsp_returned_for_prepare" label="Write Rsp Returned For PREPARE" short="Write Rsp Returned For PREPARE"/>
    <field name="ejx910a.download.reserved" label="Reserved" show="false" short="Reserved"/>
    <field name="ejx910a.download.ready_for_dwnld_delay" label="ReadyForDwnld Delay" type="u16" unit="s" short="ReadyForDwnld Delay"/>
    <field name="ejx910a.download.activation_delay" label="Activation Delay" type="u16" unit="s" short="Activation Delay"/>
  </layout>
  <layout name="domain">
    <field name="ejx910a.domain.command" label="Command" short="Command">
      <code value="1">prepare for download</code>
      <code value="2">activate</code>
      <code value="3">cancel download</code>
    </field>
    <field name="ejx910a.domain.state" label="State" short="State">
      <code value="1">DWNLD_NOT_READY</code>
      <code value="2">DWNLD_PREPARING</code>
      <code value="3">DWNLD_READY</code>
      <code value="4">DWNLD_OK</code>
      <code value="5">DOWNLOADING</code>
      <code value="6">CHECKSUM_FAIL</code>
      <code value="7">FMS_DOWNLOAD_FAIL</code>
      <code value="8">DWNLD_INCOMPLETE</code>
      <code value="9">VCR_FAIL</code>
      <code value="10">OTHER</code>
    </field>
    <field name="ejx910a.domain.error_code" label="Error Code" type="u16" short="Error Code">
      <code value="0">success</code>
    </field>
    <field name="ejx910a.domain.download_domain_index" label="Download Domain Index" type="u32" show="false" short="Download Domain Index"/>
    <field name="ejx910a.domain.download_domain_header_index" label="Download Domain Header Index" type="u32" show="false" short="Download Domain Header Index"/>
    <field name="ejx910a.domain.activated_domain_header_index" label="Activated Domain Header Index" type="u32" show="false" short="Activated Domain Header Index"/>
    <field name="ejx910a.domain.domain_name" label="Domain Name" type="text" size="8" short="Domain Name"/>
  </layout>
  <layout name="domain-header">
    <field name="ejx910a.domain_header.header_version_number" label="Header Version Number" type="u16" show="false" short="Header Version Number"/>
    <field name="ejx910a.domain_header.header_size" label="Header Size" type="u16" show="false" short="Header Size"/>
    <field name="ejx910a.domain_header.manufacturer_id" label="Manufacturer ID" type="text" size="6" short="Manufacturer ID"/>
    <field name="ejx910a.domain_header.device_family" label="Device Family" type="text" show="false" size="4" short="Device Family"/>
    <field name="ejx910a.domain_header.device_type" label="Device Type" type="text" size="4" short="Device Type"/>
    <field name="ejx910a.domain_header.device_revision" label="Device Revision" short="Device Revision"/>
    <field name="ejx910a.domain_header.dd_revision" label="DD Revision" short="DD Revision"/>
    <field name="ejx910a.domain_header.software_revision" label="Software Revision" type="text" size="8" short="Software Revision"/>
    <field name="ejx910a.domain_header.software_name" label="Software Name" type="text" size="8" short="Software Name"/>
    <field name="ejx910a.domain_header.domain_name" label="Domain Name" type="text" size="8" short="Domain Name"/>
  </layout>
  <parameters name="link">
    <parameter number="0" name="ejx910a.network.link_object" label="LINK_OBJECT" short="LINK_OBJECT" type="bytes" layout="link"/>
  </parameters>
  <parameters name="float-trend">
    <parameter number="0" name="ejx910a.network.trend_flt" label="TREND_FLT" short="TREND_FLT" type="bytes" layout="float-trend"/>
  </parameters>
  <parameters name="discrete-trend">
    <parameter number="0" name="ejx910a.network.trend_dis" label="TREND_DIS" short="TREND_DIS" type="bytes" layout="discrete-trend"/>
  </parameters>
  <parameters name="network">
    <parameter number="362" name="ejx910a.network.dlme_link_master_capabilities_variable" label="DLME_LINK_MASTER_CAPABILITIES_VARIABLE" short="DLME_LINK_MASTER_CAPABILITIES_VARIABLE" type="u8">
      <bit mask="0x04" name="schedule_in_non_volatile_memory"/>
      <bit mask="0x02" name="last_values_record"/>
      <bit mask="0x01" name="statistics_record"/>
    </parameter>
    <parameter number="363" name="ejx910a.network.dlme_link_master_info_record" label="DLME_LINK_MASTER_INFO_RECORD" short="DLME_LINK_MASTER_INFO_RECORD" type="bytes" layout="link-master"/>
    <parameter number="364" name="ejx910a.network.primary_link_master_flag_variable" label="PRIMARY_LINK_MASTER_FLAG_VARIABLE" short="PRIMARY_LINK_MASTER_FLAG_VARIABLE" type="u8">
      <code value="0">not primary</code>
      <code value="0xFF">primary (claims the LAS role)</code>
    </parameter>
    <parameter number="365" name="ejx910a.network.live_list_status_array_variable" label="LIVE_LIST_STATUS_ARRAY_VARIABLE" short="LIVE_LIST_STATUS_ARRAY_VARIABLE" type="bytes" size="32" role="address" access="read"/>
    <parameter number="366" name="ejx910a.network.max_token_hold_time_array" label="MAX_TOKEN_HOLD_TIME_ARRAY" short="MAX_TOKEN_HOLD_TIME_ARRAY" type="bytes" layout="token-hold"/>
    <parameter number="367" name="ejx910a.network.boot_operat_functional_class" label="BOOT_OPERAT_FUNCTIONAL_CLASS" short="BOOT_OPERAT_FUNCTIONAL_CLASS" type="u8">
      <code value="1">basic device</code>
      <code value="2">link master</code>
    </parameter>
    <parameter number="368" name="ejx910a.network.current_link_setting_record" label="CURRENT_LINK_SETTING_RECORD" short="CURRENT_LINK_SETTING_RECORD" type="bytes" layout="link-settings" access="read"/>
    <parameter number="369" name="ejx910a.network.configured_link_setting_record" label="CONFIGURED_LINK_SETTING_RECORD" short="CONFIGURED_LINK_SETTING_RECORD" type="bytes" layout="link-settings"/>
    <parameter number="370" name="ejx910a.network.plme_basic_characteristics" label="PLME_BASIC_CHARACTERISTICS" short="PLME_BASIC_CHARACTERISTICS" type="bytes" layout="physical-layer" access="read"/>
    <parameter number="371" name="ejx910a.network.channel_states" label="CHANNEL_STATES" short="CHANNEL_STATES" type="bytes" layout="channel-states" access="read"/>
    <parameter number="372" name="ejx910a.network.plme_basic_info" label="PLME_BASIC_INFO" short="PLME_BASIC_INFO" type="bytes" layout="interface" access="read"/>
    <parameter number="373" name="ejx910a.network.link_schedule_activation_variable" label="LINK_SCHEDULE_ACTIVATION_VARIABLE" short="LINK_SCHEDULE_ACTIVATION_VARIABLE" type="u16">
      <code value="0">no schedule</code>
    </parameter>
    <parameter number="374" name="ejx910a.network.link_schedule_list_characteristics_record" label="LINK_SCHEDULE_LIST_CHARACTERISTICS_RECORD" short="LINK_SCHEDULE_LIST_CHARACTERISTICS_RECORD" type="bytes" layout="schedules" access="read"/>
    <parameter number="375" name="ejx910a.network.dlme_schedule_descriptor_1" label="DLME_SCHEDULE_DESCRIPTOR_1" short="DLME_SCHEDULE_DESCRIPTOR_1" type="bytes" layout="schedule" access="read"/>
    <parameter number="376" name="ejx910a.network.dlme_schedule_descriptor_2" label="DLME_SCHEDULE_DESCRIPTOR_2" short="DLME_SCHEDULE_DESCRIPTOR_2" type="bytes" layout="schedule" access="read"/>
    <parameter number="400" name="ejx910a.network.dwnld_property" label="DWNLD_PROPERTY" short="DWNLD_PROPERTY" type="bytes" layout="download" access="read"/>
    <parameter number="410" name="ejx910a.network.domain_descriptor" label="DOMAIN_DESCRIPTOR" short="DOMAIN_DESCRIPTOR" type="bytes" layout="domain"/>
    <parameter number="420" name="ejx910a.network.download_domain_header" label="DOWNLOAD_DOMAIN_HEADER" short="DOWNLOAD_DOMAIN_HEADER" type="bytes" layout="domain-header"/>
    <parameter number="430" name="ejx910a.network.activated_domain_header" label="ACTIVATED_DOMAIN_HEADER" short="ACTIVATED_DOMAIN_HEADER" type="bytes" layout="domain-header"/>
  </parameters>
</device>
