<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- The translations are model-made. -->
<TS version="2.1" language="zh_CN" sourcelanguage="en">
<context>
<name>Hillframe</name>
<message><source> and </source><translation> 和 </translation></message>
<message><source>&amp;About Hillframe</source><translation>关于 Hillframe(&amp;A)</translation></message>
<message><source>&amp;Add</source><translation>添加(&amp;A)</translation></message>
<message><source>&amp;Cancel</source><translation>取消(&amp;C)</translation></message>
<message><source>&amp;Edit</source><translation>编辑(&amp;E)</translation></message>
<message><source>&amp;Export</source><translation>导出(&amp;E)</translation></message>
<message><source>&amp;Fetch from CelesTrak…</source><translation>从 CelesTrak 获取(&amp;F)…</translation></message>
<message><source>&amp;File</source><translation>文件(&amp;F)</translation></message>
<message><source>&amp;First steps</source><translation>入门(&amp;F)</translation></message>
<message><source>&amp;Help</source><translation>帮助(&amp;H)</translation></message>
<message><source>&amp;Import…</source><translation>导入(&amp;I)…</translation></message>
<message><source>&amp;Mission</source><translation>任务(&amp;M)</translation></message>
<message><source>&amp;New</source><translation>新建(&amp;N)</translation></message>
<message><source>&amp;Open…</source><translation>打开(&amp;O)…</translation></message>
<message><source>&amp;Paste orbits or a catalogue</source><translation>粘贴轨道或编目(&amp;P)</translation></message>
<message><source>&amp;Play</source><translation>播放(&amp;P)</translation></message>
<message><source>&amp;Quit</source><translation>退出(&amp;Q)</translation></message>
<message><source>&amp;Redo</source><translation>重做(&amp;R)</translation></message>
<message><source>&amp;Reset the layout</source><translation>重置布局(&amp;R)</translation></message>
<message><source>&amp;Run</source><translation>运行(&amp;R)</translation></message>
<message><source>&amp;Save</source><translation>保存(&amp;S)</translation></message>
<message><source>&amp;Settings…</source><translation>设置(&amp;S)…</translation></message>
<message><source>&amp;Undo</source><translation>撤销(&amp;U)</translation></message>
<message><source>&amp;Verify sc.txt…</source><translation>校验 sc.txt(&amp;V)…</translation></message>
<message><source>&amp;View</source><translation>视图(&amp;V)</translation></message>
<message><source>({text})</source><translation>({text})</translation></message>
<message><source>({unit})</source><translation>({unit})</translation></message>
<message><source>+N</source><translation>+N</translation></message>
<message><source>+R</source><translation>+R</translation></message>
<message><source>+T</source><translation>+T</translation></message>
<message><source>, </source><translation>，</translation></message>
<message><source>-N</source><translation>-N</translation></message>
<message><source>-R</source><translation>-R</translation></message>
<message><source>-T</source><translation>-T</translation></message>
<message><source>0 or preset</source><translation>0 或按预设</translation></message>
<message><source>0.01 m²/kg</source><translation>0.01 m²/kg</translation></message>
<message><source>0° above the target, 90° behind.</source><translation>0° 在目标上方，90° 在后方。</translation></message>
<message><source>1 is the next. An event at the very start does not count.</source><translation>1 表示下一次。恰在开始时刻的事件不计。</translation></message>
<message><source>1 to 9 digits</source><translation>1 至 9 位数字</translation></message>
<message><source>10 % of the semi-major axis</source><translation>半长轴的 10 %</translation></message>
<message><source>1σ about each axis, drawn likewise.</source><translation>绕各轴 1σ，抽样方式同上。</translation></message>
<message><source>1σ at the end, R, T, N</source><translation>终点 1σ，R、T、N</translation></message>
<message><source>1σ, drawn anew for each row of the maneuver table.</source><translation>1σ，机动表的每一行独立抽样。</translation></message>
<message><source>2 revolutions</source><translation>2 圈</translation></message>
<message><source>2026-03-20T18:00:00</source><translation>2026-03-20T18:00:00</translation></message>
<message><source>3D relative view</source><translation>三维相对视图</translation></message>
<message><source>3σ of the position (m)</source><translation>位置 3σ (m)</translation></message>
<message><source>4 is SGP4-XP, which is not supported</source><translation>4 表示 SGP4-XP，不支持</translation></message>
<message><source>: </source><translation>：</translation></message>
<message><source>; </source><translation>；</translation></message>
<message><source>&lt;b&gt;Add&lt;/b&gt; phases. Each starts where the one before it ended.</source><translation>&lt;b&gt;添加&lt;/b&gt;阶段。每个阶段从上一阶段的终点开始。</translation></message>
<message><source>&lt;{tag}&gt; is not an OMM, OPM or OEM</source><translation>&lt;{tag}&gt; 不是 OMM、OPM 或 OEM</translation></message>
<message><source>[Errno {number}] {reason}</source><translation>[错误号 {number}] {reason}</translation></message>
<message><source>a</source><translation>a</translation></message>
<message><source>a (km)</source><translation>半长轴 (km)</translation></message>
<message><source>a (m)</source><translation>半长轴 (m)</translation></message>
<message><source>a body falls below 100 km after {days:,.2f} days, before the coast ends</source><translation>{days:,.2f} 天后有航天器降至 100 km 以下，此时滑行尚未结束</translation></message>
<message><source>A check on continuous thrust and finite burns.</source><translation>对连续推力和有限推力点火的检查。</translation></message>
<message><source>A check on the speed at the end of the last leg.</source><translation>对最后一段末速度的检查。</translation></message>
<message><source>a cluster needs Dask; install Hillframe with its extra, as in pip install '.[cluster]'</source><translation>使用集群需要 Dask；请用 pip install '.[cluster]' 安装</translation></message>
<message><source>A cone through the zone, for the final approach.</source><translation>穿过禁区的锥形通道，用于最终逼近。</translation></message>
<message><source>A corridor that the flight must stay in.</source><translation>飞行必须保持在其内的锥形走廊。</translation></message>
<message><source>a data line holds a time and 6 or 9 numbers</source><translation>数据行须含一个时间和 6 或 9 个数</translation></message>
<message><source>a failure from {start:,.1f} to {end:,.1f} s ({start_range:,.2f} to {end_range:,.2f} m away) drifts into the zone</source><translation>在 {start:,.1f} 至 {end:,.1f} s（距离 {start_range:,.2f} 至 {end_range:,.2f} m）失效会漂入禁区</translation></message>
<message><source>A failure now clears the zone by {distance}</source><translation>若此刻失效，距禁区 {distance}</translation></message>
<message><source>A failure now ENTERS THE ZONE</source><translation>若此刻失效，将进入禁区</translation></message>
<message><source>A failure now passes at {distance}</source><translation>若此刻失效，最近距离 {distance}</translation></message>
<message><source>A fixed amount of work in place of the search time, so that one seed gives one tour on any number of workers. A task takes a few seconds.</source><translation>以固定工作量代替搜索时间，使同一种子在任意工作节点数下给出同一巡游。每个任务需数秒。</translation></message>
<message><source>a given ellipse takes two impulses; leave the ellipse out for this entry</source><translation>给定椭圆需要双脉冲；此进入方式请不要给椭圆</translation></message>
<message><source>a group such as stations</source><translation>分组名，如 stations</translation></message>
<message><source>a hop cannot reach that point in {duration:,.0f} s ({revolutions:.3f} revolutions): the problem is singular at whole revolutions, near 1.41, 2.45 and so on, and across track at half ones; change the time</source><translation>跳跃无法在 {duration:,.0f} s（{revolutions:.3f} 圈）内到达该点：整圈、约 1.41、2.45 圈等处奇异，法向在半圈处奇异；请改变时间</translation></message>
<message><source>a limit in newtons needs the chaser's mass_kg</source><translation>以牛顿给出的限值需要追踪器的 mass_kg</translation></message>
<message><source>a line 1 with no line 2</source><translation>缺少第 2 行的第 1 行</translation></message>
<message><source>a line 2 with no line 1</source><translation>缺少第 1 行的第 2 行</translation></message>
<message><source>A mission planner for reaching, inspecting and removing objects in Earth orbit.</source><translation>用于抵近、巡视和清除地球轨道目标的任务规划软件。</translation></message>
<message><source>a name with no element set</source><translation>没有根数的名称</translation></message>
<message><source>a new scenario</source><translation>新想定</translation></message>
<message><source>A number's dotted name, such as phase[1].legs[1].speed_m_s.</source><translation>数值的完整键名，如 phase[1].legs[1].speed_m_s。</translation></message>
<message><source>a passively safe ellipse needs motion out of the plane</source><translation>被动安全椭圆需要面外运动</translation></message>
<message><source>a passively safe profile must close on the target and end outside the keep-out zone</source><translation>被动安全剖面须向目标靠近，且终点在禁区之外</translation></message>
<message><source>a passively safe profile needs a keep_out zone</source><translation>被动安全剖面需要 keep_out 禁区</translation></message>
<message><source>a row must hold 16 finite numbers</source><translation>每行须含 16 个有限数</translation></message>
<message><source>A SATCAT CSV file whose radar cross-sections are the rewards.</source><translation>SATCAT CSV 文件，以其雷达截面积为收益。</translation></message>
<message><source>a SATCAT needs a header with NORAD_CAT_ID and RCS</source><translation>SATCAT 的表头须含 NORAD_CAT_ID 和 RCS</translation></message>
<message><source>a sheet holds at most {most:,} rows; export the table as CSV</source><translation>工作表最多 {most:,} 行；请导出为 CSV</translation></message>
<message><source>A table, TLEs or OMMs of objects to screen with this platform.</source><translation>用此平台筛选的目标：表格、TLE 或 OMM。</translation></message>
<message><source>A table, TLEs or OMMs, with whole-number ids; rcs_m2 is the reward.</source><translation>表格、TLE 或 OMM，编号须为整数；rcs_m2 为收益。</translation></message>
<message><source>a TLE has two lines, or three with a name; this has {count}</source><translation>TLE 应有两行，带名称时三行；这里有 {count} 行</translation></message>
<message><source>A TLE, OMM, OPM or OEM file.</source><translation>TLE、OMM、OPM 或 OEM 文件。</translation></message>
<message><source>a tour cannot be dispersed whole; open one of its legs as a mission</source><translation>不能对整个巡游做误差分析；请将其中一段作为任务打开</translation></message>
<message><source>a tour chooses its own start, so it must be the only phase</source><translation>巡游自行选择起点，因此必须是唯一的阶段</translation></message>
<message><source>a tour is flown under "j2"</source><translation>巡游须用 "j2" 动力学</translation></message>
<message><source>a tour needs a catalogue file</source><translation>巡游需要编目文件</translation></message>
<message><source>a transfer of about {dv:,.0f} m/s keeps the limits on the quick model, but could not be corrected to arrive within them on the real dynamics; try another duration or more room in the limits</source><translation>约 {dv:,.0f} m/s 的转移在快速模型上满足各项限制，但在真实动力学下无法修正到在限制内到达；请尝试其他时长或放宽限制</translation></message>
<message><source>a two-impulse entry needs an ellipse</source><translation>双脉冲进入需要椭圆</translation></message>
<message><source>A UTC time, or an event: perigee, apogee, ascending-node, descending-node, range, vbar or rbar. Apsides and nodes are the chaser's.</source><translation>UTC 时刻或事件：近地点、远地点、升交点、降交点、距离、穿越 V-bar 或 R-bar。拱点和交点均指追踪器的。</translation></message>
<message><source>A V-bar approach with errors, and a trade study of its speed</source><translation>带误差的 V-bar 逼近及其速度的权衡研究</translation></message>
<message><source>A volume around the target that the flight must not enter.</source><translation>目标周围不得进入的区域。</translation></message>
<message><source>a walk of {distance} would take {revolutions:,.0f} revolutions (limit {limit:,}); walk faster, or begin nearer</source><translation>漂移 {distance} 需要 {revolutions:,.0f} 圈（上限 {limit:,}）；请加快漂移，或从更近处开始</translation></message>
<message><source>A year of debris removal in a synthetic catalogue</source><translation>在合成编目中进行一年的碎片清除</translation></message>
<message><source>a − R</source><translation>a − R</translation></message>
<message><source>Ablation threshold</source><translation>烧蚀阈值</translation></message>
<message><source>Abort burn in R, T, N</source><translation>中止脉冲 R、T、N</translation></message>
<message><source>Abort Δv</source><translation>中止 Δv</translation></message>
<message><source>About Hillframe</source><translation>关于 Hillframe</translation></message>
<message><source>About the V-bar: 0° is the orbit plane, 90° level.</source><translation>绕 V-bar：0° 为轨道面，90° 为水平面。</translation></message>
<message><source>about {dv:,.2f} m/s goes on staying off the target's orbit, which curves away from the straight V-bar; with coordinates = "curvilinear", the point [0, {along_track:.0f}, 0] is on the orbit</source><translation>约 {dv:,.2f} m/s 耗于停留在目标轨道之外（轨道弯曲，偏离直线 V-bar）；将“坐标”设为“曲线坐标”后，点 [0, {along_track:.0f}, 0] 即位于轨道上</translation></message>
<message><source>Above the target's orbit. Below it is negative, and drifts forwards.</source><translation>高出目标轨道的值。低于目标轨道为负，此时向前漂移。</translation></message>
<message><source>Acceleration</source><translation>加速度</translation></message>
<message><source>acceleration</source><translation>加速度</translation></message>
<message><source>Acceleration by axis (mm/s²)</source><translation>各轴加速度 (mm/s²)</translation></message>
<message><source>Accept checksum</source><translation>接受校验和</translation></message>
<message><source>Accept checksums</source><translation>接受校验和</translation></message>
<message><source>accept_checksum uses it all the same</source><translation>可用 accept_checksum 强制使用</translation></message>
<message><source>Acceptable</source><translation>可接受</translation></message>
<message><source>Add </source><translation>添加 </translation></message>
<message><source>Add a burn</source><translation>添加点火</translation></message>
<message><source>Add a burn at the cursor</source><translation>在光标处添加点火</translation></message>
<message><source>Add a phase</source><translation>添加阶段</translation></message>
<message><source>Add a phase after the selected one, safety limits, errors or a study</source><translation>在所选阶段之后添加阶段，或添加安全限值、误差分析、权衡研究</translation></message>
<message><source>Add a row</source><translation>添加一行</translation></message>
<message><source>Add an analysis</source><translation>添加分析</translation></message>
<message><source>Add ▸ Trade study sweeps one or two inputs.</source><translation>“添加 ▸ 权衡研究”可扫描一到两个输入量。</translation></message>
<message><source>Added by hand</source><translation>手动添加</translation></message>
<message><source>after</source><translation>清除后</translation></message>
<message><source>after abort</source><translation>中止后</translation></message>
<message><source>After the entry.</source><translation>进入之后。</translation></message>
<message><source>After the phase's start; outside a window, firing waits for the next.</source><translation>自阶段开始起算；不在清除窗口内则等到下一个。</translation></message>
<message><source>Against impulsive hops</source><translation>与脉冲跳跃对比</translation></message>
<message><source>age of {source}</source><translation>{source}的时效</translation></message>
<message><source>all</source><translation>全部</translation></message>
<message><source>all checks pass</source><translation>全部检查通过</translation></message>
<message><source>All files (*)</source><translation>所有文件 (*)</translation></message>
<message><source>All that follows the entry.</source><translation>进入椭圆之后的全部 Δv。</translation></message>
<message><source>Along track, over all the loops.</source><translation>所有环的迹向范围。</translation></message>
<message><source>Along-track centre of the ellipse after a one-impulse entry.</source><translation>单脉冲进入后椭圆中心的迹向位置。</translation></message>
<message><source>Along-track drift</source><translation>迹向漂移</translation></message>
<message><source>Along-track error when coasting (m)</source><translation>自由飞行的迹向误差 (m)</translation></message>
<message><source>Along-track offset</source><translation>迹向偏移</translation></message>
<message><source>Along-track offset of the centre (m)</source><translation>中心的迹向偏移 (m)</translation></message>
<message><source>Along-track position</source><translation>迹向位置</translation></message>
<message><source>Along-track position at which the centre stops.</source><translation>椭圆中心停止处的迹向位置。</translation></message>
<message><source>Along-track position of the centre.</source><translation>中心的迹向位置。</translation></message>
<message><source>Along-track position of the first ellipse's centre.</source><translation>初始椭圆中心的迹向位置。</translation></message>
<message><source>Along-track T ({unit})</source><translation>迹向 T ({unit})</translation></message>
<message><source>Also try the platform this far ahead of the debris.</source><translation>另外尝试平台超前碎片这些角度。</translation></message>
<message><source>Also try these for the platform.</source><translation>另外尝试平台取这些倾角。</translation></message>
<message><source>Altitude</source><translation>高度</translation></message>
<message><source>altitude</source><translation>高度</translation></message>
<message><source>Altitude (km)</source><translation>高度 (km)</translation></message>
<message><source>Amplitude out of the plane (c).</source><translation>面外振幅（c）。</translation></message>
<message><source>an arrival and its release must follow each other</source><translation>到达与释放须前后相接</translation></message>
<message><source>an electric transfer needs the chaser's mass_kg and isp_s</source><translation>电推进转移需要追踪器的 mass_kg 和 isp_s</translation></message>
<message><source>an ellipse of this size stays clear of the V-bar up to {rate:,.0f} m a revolution, so the walk takes at least {revolutions:,.0f} revolutions; walk slower, or make it larger</source><translation>此尺寸的椭圆每圈最多漂移 {rate:,.0f} m 才能避开 V-bar，因此至少需要 {revolutions:,.0f} 圈；请减慢漂移，或加大椭圆</translation></message>
<message><source>an event row must carry no control</source><translation>事件行不得带控制量</translation></message>
<message><source>An impulse's time after the phase's start.</source><translation>脉冲时刻，自阶段开始起算。</translation></message>
<message><source>an OPM or OEM cannot be a catalogue; it takes a table, TLEs or OMMs</source><translation>OPM 或 OEM 不能作为编目；须用表格、TLE 或 OMM</translation></message>
<message><source>and {count:,} more, on lines {lines}</source><translation>另有 {count:,} 行，行号为 {lines}</translation></message>
<message><source>Angle to the velocity (°)</source><translation>与速度的夹角 (°)</translation></message>
<message><source>Angle to velocity</source><translation>与速度的夹角</translation></message>
<message><source>any</source><translation>不限</translation></message>
<message><source>anywhere</source><translation>任意位置</translation></message>
<message><source>Aperture</source><translation>口径</translation></message>
<message><source>Apogee</source><translation>远地点</translation></message>
<message><source>apogee</source><translation>远地点</translation></message>
<message><source>applies only to a hold_m point</source><translation>仅适用于 hold_m 停泊点</translation></message>
<message><source>Apply a point of the study</source><translation>应用权衡研究的点</translation></message>
<message><source>Approach</source><translation>抵近</translation></message>
<message><source>Approach cone</source><translation>逼近走廊</translation></message>
<message><source>approach cone</source><translation>逼近走廊</translation></message>
<message><source>Approach time</source><translation>抵近时间</translation></message>
<message><source>Area</source><translation>面积</translation></message>
<message><source>Arg. of perigee</source><translation>近地点幅角</translation></message>
<message><source>Arg. of perigee (rad)</source><translation>近地点幅角 (rad)</translation></message>
<message><source>Arg. of perigee (°)</source><translation>近地点幅角 (°)</translation></message>
<message><source>argument of perigee</source><translation>近地点幅角</translation></message>
<message><source>Arrival</source><translation>到达</translation></message>
<message><source>arrival</source><translation>到达</translation></message>
<message><source>Arrival at {id}</source><translation>到达 {id}</translation></message>
<message><source>arrivals</source><translation>到达</translation></message>
<message><source>Arrivals with the Sun on +R</source><translation>太阳位于 +R 的到达时刻</translation></message>
<message><source>Arrive at</source><translation>到达</translation></message>
<message><source>Arrive exactly at</source><translation>定时到达</translation></message>
<message><source>Arrive within</source><translation>最迟到达</translation></message>
<message><source>As flown: {miss}</source><translation>外推结果：{miss}</translation></message>
<message><source>as in {count} more stretches</source><translation>另有 {count} 段同样如此</translation></message>
<message><source>as it is</source><translation>保持现状</translation></message>
<message><source>as planned</source><translation>按原方案</translation></message>
<message><source>As the system</source><translation>跟随系统</translation></message>
<message><source>Ascending node</source><translation>升交点</translation></message>
<message><source>At</source><translation>位置</translation></message>
<message><source>at 100 km</source><translation>降至 100 km 时</translation></message>
<message><source>at the end</source><translation>结束时</translation></message>
<message><source>At the end of the last leg, before any burn there.</source><translation>末段终点处，该处点火之前。</translation></message>
<message><source>At the epoch, with propellant.</source><translation>历元时刻的质量，含推进剂。</translation></message>
<message><source>at the limit, the impulses of {dv:,.2f} m/s would take {burn:,.0f} s; the phase lasts {duration:,.0f} s</source><translation>按限值计，{dv:,.2f} m/s 的脉冲需要 {burn:,.0f} s；该阶段时长为 {duration:,.0f} s</translation></message>
<message><source>At the start, with fuel and devices.</source><translation>初始质量，含燃料和装置。</translation></message>
<message><source>At the target, between the chaser and the Sun.</source><translation>从目标看，追踪器与太阳的夹角。</translation></message>
<message><source>at this speed the leg takes longer than the limit of {limit:,.0f} s</source><translation>按此速度，该段耗时超过 {limit:,.0f} s 的限值</translation></message>
<message><source>auto</source><translation>自动</translation></message>
<message><source>Axis</source><translation>轴线</translation></message>
<message><source>a·δa</source><translation>a·δa</translation></message>
<message><source>a·δa (m)</source><translation>a·δa (m)</translation></message>
<message><source>a·δe</source><translation>a·δe</translation></message>
<message><source>a·δex</source><translation>a·δex</translation></message>
<message><source>a·δex, a·δix (m)</source><translation>a·δex、a·δix (m)</translation></message>
<message><source>a·δey</source><translation>a·δey</translation></message>
<message><source>a·δey, a·δiy (m)</source><translation>a·δey、a·δiy (m)</translation></message>
<message><source>a·δi</source><translation>a·δi</translation></message>
<message><source>a·δix</source><translation>a·δix</translation></message>
<message><source>a·δiy</source><translation>a·δiy</translation></message>
<message><source>a·δλ</source><translation>a·δλ</translation></message>
<message><source>a·δλ (m)</source><translation>a·δλ (m)</translation></message>
<message><source>b</source><translation>等于 b</translation></message>
<message><source>beam</source><translation>光束</translation></message>
<message><source>Beam quality</source><translation>光束质量</translation></message>
<message><source>before</source><translation>清除前</translation></message>
<message><source>Before differential correction.</source><translation>微分修正之前。</translation></message>
<message><source>before the edits</source><translation>修改前</translation></message>
<message><source>Below this fluence a pulse does nothing.</source><translation>能量密度低于此值时脉冲无效。</translation></message>
<message><source>best</source><translation>择优</translation></message>
<message><source>best flown {reward:,.2f} m²</source><translation>已飞行的最佳值 {reward:,.2f} m²</translation></message>
<message><source>Best preview (m²)</source><translation>最佳预估 (m²)</translation></message>
<message><source>best so far {reward:,.2f} m² (a preview)</source><translation>目前最佳 {reward:,.2f} m²（预估）</translation></message>
<message><source>Between the beam and the debris's orbit plane.</source><translation>光束与碎片轨道面的夹角。</translation></message>
<message><source>Box</source><translation>长方体</translation></message>
<message><source>Burn</source><translation>点火</translation></message>
<message><source>burn</source><translation>点火</translation></message>
<message><source>Burn acceleration</source><translation>点火加速度</translation></message>
<message><source>Burn size error</source><translation>点火大小误差</translation></message>
<message><source>burn {burn} is edited twice</source><translation>点火 {burn} 被修改了两次</translation></message>
<message><source>Burn {number}</source><translation>点火 {number}</translation></message>
<message><source>burn-up</source><translation>烧毁</translation></message>
<message><source>Burn-up perigee</source><translation>烧毁近地点</translation></message>
<message><source>burn_accel_m_s2 = {accel:g} binds: no two finite burns were found for the hop of {duration:,.0f} s (its impulses alone would take {needed:,.0f} s); raise it or the time</source><translation>受 burn_accel_m_s2 = {accel:g} 限制：{duration:,.0f} s 的跳跃找不到两次有限推力点火（仅脉冲就需 {needed:,.0f} s）；请增大它或延长时间</translation></message>
<message><source>Burns</source><translation>点火次数</translation></message>
<message><source>Burns changed, added or removed after planning. The window makes them in the maneuver table.</source><translation>规划后修改、新增或删除的点火。可在窗口的机动表中编辑。</translation></message>
<message><source>Burns of station keeping</source><translation>构型保持点火次数</translation></message>
<message><source>Burns that hold the centre, the size and the e/i phasing against J2 and drag. auto: where tolerances are given, a passively safe ellipse would lose its clearance, or a coast would enter the zone.</source><translation>通过点火抵消 J2 和大气阻力，保持中心、尺寸和 e/i 相位。自动：给定容差、被动安全椭圆将失去间距或滑行将进入禁区时启用。</translation></message>
<message><source>Bursts</source><translation>连续发射</translation></message>
<message><source>By pulse</source><translation>逐脉冲</translation></message>
<message><source>By the competition's rules:</source><translation>按竞赛规则：</translation></message>
<message><source>By the drop that firing in all its windows gives.</source><translation>按在全部清除窗口内发射所得的近地点降幅排序。</translation></message>
<message><source>By the open tour's rules:</source><translation>按当前巡游的规则：</translation></message>
<message><source>by the rate</source><translation>由速率决定</translation></message>
<message><source>by time</source><translation>按时间</translation></message>
<message><source>Cancel</source><translation>取消</translation></message>
<message><source>Cancel the relative velocity on arrival.</source><translation>到达时消除相对速度。</translation></message>
<message><source>Cancelled</source><translation>已取消</translation></message>
<message><source>cannot be 0 in a drift to a position: the target's own orbit does not drift</source><translation>漂移到指定位置时不能为 0：在目标自身的轨道上没有漂移</translation></message>
<message><source>cannot be false when the last row has a hold</source><translation>最后一行有停泊时不能为 false</translation></message>
<message><source>Cannot declare {key} twice</source><translation>不能重复声明 {key}</translation></message>
<message><source>cannot export {path}: {reason}</source><translation>无法导出 {path}：{reason}</translation></message>
<message><source>cannot make the workbook: {reason}</source><translation>无法生成工作簿：{reason}</translation></message>
<message><source>Cannot mutate immutable namespace {key}</source><translation>不能修改不可变的命名空间 {key}</translation></message>
<message><source>Cannot overwrite a value</source><translation>不能重复赋值</translation></message>
<message><source>cannot reach {address}: {reason}</source><translation>无法连接 {address}：{reason}</translation></message>
<message><source>cannot read the {field} in columns {first} to {last}</source><translation>无法读取第 {first} 至 {last} 列的{field}</translation></message>
<message><source>cannot read {path}: it is not a file</source><translation>无法读取 {path}：不是文件</translation></message>
<message><source>cannot read {path}: {reason}</source><translation>无法读取 {path}：{reason}</translation></message>
<message><source>Cannot redefine namespace {key}</source><translation>不能重新定义命名空间 {key}</translation></message>
<message><source>cannot write {path}: it is not a file</source><translation>无法写入 {path}：不是文件</translation></message>
<message><source>cannot write {path}: it is read-only</source><translation>无法写入 {path}：文件只读</translation></message>
<message><source>cannot write {path}: {reason}</source><translation>无法写入 {path}：{reason}</translation></message>
<message><source>Catalogue</source><translation>编目</translation></message>
<message><source>catalogue</source><translation>编目</translation></message>
<message><source>Catalogue number</source><translation>编目号</translation></message>
<message><source>catalogue number</source><translation>编目号</translation></message>
<message><source>Catalogue options</source><translation>编目选项</translation></message>
<message><source>Catalogue windows</source><translation>编目的清除窗口</translation></message>
<message><source>catalogue_options.skip_bad_rows goes on without them</source><translation>可用 catalogue_options.skip_bad_rows 略过它们</translation></message>
<message><source>CelesTrak answered {status}, “{wording}”</source><translation>CelesTrak 返回 {status}，“{wording}”</translation></message>
<message><source>CelesTrak cannot be reached: {reason}</source><translation>无法连接 CelesTrak：{reason}</translation></message>
<message><source>CelesTrak has no element sets for this</source><translation>CelesTrak 没有相应的根数</translation></message>
<message><source>Centre</source><translation>中心</translation></message>
<message><source>centre</source><translation>中心</translation></message>
<message><source>Chance of entering the zone</source><translation>进入禁区的概率</translation></message>
<message><source>Change of μ</source><translation>μ 的修正</translation></message>
<message><source>Change the burns after the last edit, and add some if need be, so that the flight rejoins the plan.</source><translation>调整最后一处修改之后的点火，必要时增加点火，使飞行回到原方案。</translation></message>
<message><source>Chaser</source><translation>追踪器</translation></message>
<message><source>chaser</source><translation>追踪器</translation></message>
<message><source>Chaser's ephemeris</source><translation>追踪器星历</translation></message>
<message><source>chaser's orbit</source><translation>追踪器轨道</translation></message>
<message><source>cheapest</source><translation>最省</translation></message>
<message><source>Check</source><translation>检查项</translation></message>
<message><source>Check what each column holds, and its unit. Elements are taken as osculating.</source><translation>请核对各列的含义和单位。根数按密切根数处理。</translation></message>
<message><source>Checks</source><translation>检查</translation></message>
<message><source>Choose a file</source><translation>选择文件</translation></message>
<message><source>choose a file</source><translation>选择文件</translation></message>
<message><source>Choose a metric</source><translation>选择指标</translation></message>
<message><source>Choose an input</source><translation>选择输入量</translation></message>
<message><source>Choosing another form converts the orbit to it.</source><translation>选择其他形式会换算当前轨道。</translation></message>
<message><source>Choosing the burns</source><translation>正在选择点火</translation></message>
<message><source>Choosing the laps</source><translation>正在选择圈数</translation></message>
<message><source>Choosing when to fire</source><translation>正在选择发射时刻</translation></message>
<message><source>Circle</source><translation>圆周</translation></message>
<message><source>Circle, start</source><translation>圆周，启动</translation></message>
<message><source>Circle, thrust</source><translation>圆周，推力</translation></message>
<message><source>Clearance</source><translation>余量</translation></message>
<message><source>clearance</source><translation>余量</translation></message>
<message><source>Clearance after the abort</source><translation>中止后余量</translation></message>
<message><source>clears it by {clearance:,.2f} m</source><translation>余量 {clearance:,.2f} m</translation></message>
<message><source>Click a point to apply it. A ring marks the present values.</source><translation>单击某点即可应用。圆环标出当前取值。</translation></message>
<message><source>Click one to go to its time.</source><translation>单击某行可跳到该时刻。</translation></message>
<message><source>Click to move the time cursor there</source><translation>单击可将时间光标移到该时刻</translation></message>
<message><source>Clopper and Pearson's.</source><translation>Clopper–Pearson 区间。</translation></message>
<message><source>close pass</source><translation>近距离掠过</translation></message>
<message><source>Close range: hops, a forced circle, a teardrop and an R-bar approach</source><translation>近距离：跳跃、受迫圆绕飞、水滴悬停和 R-bar 逼近</translation></message>
<message><source>closes at {speed:,.2f} m/s when {distance} away, at {time:,.0f} s (limit {limit:,.2f} m/s there)</source><translation>在 {time:,.0f} s、距离 {distance} 时接近速度为 {speed:,.2f} m/s（该处限值 {limit:,.2f} m/s）</translation></message>
<message><source>Closest after</source><translation>到达最近点用时</translation></message>
<message><source>Closest approach</source><translation>最近距离</translation></message>
<message><source>Closest approach if thrust fails at this time (m)</source><translation>此刻失去推力后的最近距离 (m)</translation></message>
<message><source>closest approach {distance}</source><translation>最近距离 {distance}</translation></message>
<message><source>closest approach, {distance} at {time:,.0f} s</source><translation>最近距离 {distance}，时刻 {time:,.0f} s</translation></message>
<message><source>Closest at</source><translation>最近时刻</translation></message>
<message><source>closing speed</source><translation>接近速度</translation></message>
<message><source>Coast</source><translation>滑行</translation></message>
<message><source>coelliptic</source><translation>共椭圆轨道</translation></message>
<message><source>Coelliptic burn</source><translation>共椭圆机动</translation></message>
<message><source>Coelliptic drift</source><translation>共椭圆漂移</translation></message>
<message><source>coelliptic height</source><translation>共椭圆高度差</translation></message>
<message><source>Coelliptic orbit</source><translation>共椭圆轨道</translation></message>
<message><source>Columns</source><translation>各列含义</translation></message>
<message><source>comes within {distance} of the target, from {first} at first</source><translation>距目标由最初的 {first} 缩小到 {distance}</translation></message>
<message><source>comes within {distance} of the V-bar, from {first} at first</source><translation>距 V-bar 由最初的 {first} 缩小到 {distance}</translation></message>
<message><source>comes within {distance} of the V-bar, where {asked} was asked for (limit {share:.0%})</source><translation>距 V-bar 最近 {distance}，要求为 {asked}（限值 {share:.0%}）</translation></message>
<message><source>Compare</source><translation>对比</translation></message>
<message><source>Compiling the numerical kernels (first start only)</source><translation>正在编译数值内核（仅首次启动）</translation></message>
<message><source>cone</source><translation>走廊</translation></message>
<message><source>Connecting to the cluster</source><translation>正在连接集群</translation></message>
<message><source>Connection refused</source><translation>连接被拒绝</translation></message>
<message><source>Connection reset by peer</source><translation>连接被对方重置</translation></message>
<message><source>Constant in</source><translation>恒定于</translation></message>
<message><source>constant-range</source><translation>等距</translation></message>
<message><source>continuous</source><translation>连续</translation></message>
<message><source>continuous thrust up to {peak:.4g} m/s² (limit {limit:g})</source><translation>连续推力最大 {peak:.4g} m/s²（限值 {limit:g}）</translation></message>
<message><source>continuous thrust up to {peak:.4g} N (limit {limit:g} N)</source><translation>连续推力最大 {peak:.4g} N（限值 {limit:g} N）</translation></message>
<message><source>Convert the orbit</source><translation>换算轨道</translation></message>
<message><source>Coordinates</source><translation>坐标</translation></message>
<message><source>Copy the &amp;maneuver table</source><translation>复制机动表(&amp;M)</translation></message>
<message><source>Copy the selected rows</source><translation>复制所选行</translation></message>
<message><source>Copy the table</source><translation>复制表格</translation></message>
<message><source>Cores to use</source><translation>使用的核数</translation></message>
<message><source>Correct the thrust against the flight. Off, the design is flown as it is.</source><translation>按飞行结果修正推力。关闭则按原设计飞行。</translation></message>
<message><source>Correct the walk</source><translation>漂移修正</translation></message>
<message><source>Correcting against the flight</source><translation>正在按飞行结果修正</translation></message>
<message><source>Coupling</source><translation>冲量耦合系数</translation></message>
<message><source>COVARIANCE_START has no COVARIANCE_STOP</source><translation>COVARIANCE_START 缺少对应的 COVARIANCE_STOP</translation></message>
<message><source>Critical point</source><translation>临界点</translation></message>
<message><source>Critical speed</source><translation>临界速度</translation></message>
<message><source>Cross-track</source><translation>法向</translation></message>
<message><source>cross-track</source><translation>法向</translation></message>
<message><source>Cross-track ({unit})</source><translation>法向 ({unit})</translation></message>
<message><source>Cross-track amplitude</source><translation>法向振幅</translation></message>
<message><source>cross-track amplitude</source><translation>法向振幅</translation></message>
<message><source>Cross-track error when coasting (m)</source><translation>自由飞行的法向误差 (m)</translation></message>
<message><source>Cross-track phase</source><translation>法向相位</translation></message>
<message><source>curvilinear</source><translation>曲线坐标</translation></message>
<message><source>Curvilinear: T is measured along the target's orbit, and R and N from it, so that a point on the V-bar is on that orbit. Rectilinear: along the straight RTN axes.</source><translation>曲线坐标：T 沿目标轨道度量，R 和 N 自该轨道起算，因此 V-bar 上的点就在轨道上。直角坐标：沿 RTN 直线坐标轴度量。</translation></message>
<message><source>Cusp</source><translation>尖点</translation></message>
<message><source>cusp</source><translation>尖点</translation></message>
<message><source>custom</source><translation>自定义</translation></message>
<message><source>CW</source><translation>CW</translation></message>
<message><source>cw</source><translation>cw</translation></message>
<message><source>CW is outside its validity, so use method = "elements"</source><translation>超出 CW 的适用范围，请用 method = "elements"</translation></message>
<message><source>CW validity</source><translation>CW 适用性</translation></message>
<message><source>D'Amico's quasi-nonsingular set, of mean elements, times the target's a (chaser only).</source><translation>D'Amico 准非奇异相对轨道根数，基于平均根数，并乘以目标的半长轴（仅追踪器）。</translation></message>
<message><source>Dask scheduler</source><translation>Dask 调度器</translation></message>
<message><source>data must follow META_STOP, and keywords precede it</source><translation>数据须在 META_STOP 之后，关键字须在其之前</translation></message>
<message><source>data stand before META_START</source><translation>数据出现在 META_START 之前</translation></message>
<message><source>days</source><translation>天</translation></message>
<message><source>Debris tour</source><translation>碎片巡游</translation></message>
<message><source>Declination (°)</source><translation>赤纬 (°)</translation></message>
<message><source>Descending node</source><translation>降交点</translation></message>
<message><source>design</source><translation>设计</translation></message>
<message><source>Design model</source><translation>设计模型</translation></message>
<message><source>Design report</source><translation>设计报告</translation></message>
<message><source>Design the fastest passively safe profile</source><translation>设计最快的被动安全速度剖面</translation></message>
<message><source>Design: {cost}, Sun angle up to {angle:.1f}°</source><translation>设计：{cost}，太阳角最大 {angle:.1f}°</translation></message>
<message><source>Designing the thrust</source><translation>正在设计推力</translation></message>
<message><source>Detail</source><translation>详情</translation></message>
<message><source>detect</source><translation>自动识别</translation></message>
<message><source>Device mass</source><translation>装置质量</translation></message>
<message><source>did you mean “{word}”?</source><translation>是否指“{word}”？</translation></message>
<message><source>differs from the first segment's</source><translation>与第一段不同</translation></message>
<message><source>dispersed propellant</source><translation>散布下的推进剂</translation></message>
<message><source>Distance from the target.</source><translation>与目标的距离。</translation></message>
<message><source>Docking corridor</source><translation>对接走廊</translation></message>
<message><source>docking speed</source><translation>对接速度</translation></message>
<message><source>does not go with arriving at the {goal}</source><translation>不能用于到达“{goal}”</translation></message>
<message><source>does not go with this end of the coast</source><translation>不适用于这种滑行结束条件</translation></message>
<message><source>does not go with {key}; give the orbit in one way</source><translation>不能与 {key} 同用；请只用一种形式给出轨道</translation></message>
<message><source>does not go with {propulsion} propulsion</source><translation>不能用于“{propulsion}”推进方式</translation></message>
<message><source>Done</source><translation>完成</translation></message>
<message><source>Double-click a time or a Δv to change it.</source><translation>双击时间或 Δv 即可修改。</translation></message>
<message><source>Double-click for a new target.</source><translation>双击可设为新目标。</translation></message>
<message><source>Down</source><translation>下移</translation></message>
<message><source>Drag coefficient</source><translation>阻力系数</translation></message>
<message><source>drag term</source><translation>阻力项</translation></message>
<message><source>Drag the handles in the relative view, or type in the form. Hover over a field for its meaning.</source><translation>在相对运动视图中拖动控制点，或在表单中输入。悬停在字段上可查看含义。</translation></message>
<message><source>Drag the {handle}</source><translation>拖动{handle}</translation></message>
<message><source>Drag to change the {handle}</source><translation>拖动以改变{handle}</translation></message>
<message><source>Drag to change “{key}”</source><translation>拖动以改变“{key}”</translation></message>
<message><source>Drag to turn, scroll to zoom</source><translation>拖动旋转，滚轮缩放</translation></message>
<message><source>Drift after failure</source><translation>失效后漂移</translation></message>
<message><source>Drift from</source><translation>漂移起点</translation></message>
<message><source>Drift time</source><translation>漂移时间</translation></message>
<message><source>Drift to</source><translation>漂移至</translation></message>
<message><source>Drifts</source><translation>漂移</translation></message>
<message><source>drifts {drift:z,.2f} m a revolution (limit {share:.0%} of its size)</source><translation>每圈漂移 {drift:z,.2f} m（限值为其尺寸的 {share:.0%}）</translation></message>
<message><source>Drop the edits</source><translation>放弃手动修改</translation></message>
<message><source>Dry mass</source><translation>干质量</translation></message>
<message><source>duplicate attribute</source><translation>属性重复</translation></message>
<message><source>Duplicate inline table key {key}</source><translation>内联表的键 {key} 重复</translation></message>
<message><source>Duration</source><translation>时长</translation></message>
<message><source>Duration (s)</source><translation>时长 (s)</translation></message>
<message><source>duration_days = {days:g} is too short for {count} legs and stays</source><translation>duration_days = {days:g} 不够完成 {count} 段转移和停留</translation></message>
<message><source>Dynamics</source><translation>动力学</translation></message>
<message><source>dynamics must be one of {names}, not {name!r}</source><translation>力模型须为 {names} 之一，而不是 {name!r}</translation></message>
<message><source>e</source><translation>e</translation></message>
<message><source>E&amp;xamples</source><translation>示例(&amp;X)</translation></message>
<message><source>e.g. 45, 50</source><translation>如 45, 50</translation></message>
<message><source>e.g. 5, 10, 15</source><translation>如 5, 10, 15</translation></message>
<message><source>e/i vectors</source><translation>e/i 矢量</translation></message>
<message><source>Each axis is {length:,.10g} m. Drag to turn, scroll to zoom.</source><translation>各轴长 {length:,.10g} m。拖动旋转，滚轮缩放。</translation></message>
<message><source>Each fired at as if it were the only one.</source><translation>对每个目标单独计算发射。</translation></message>
<message><source>Each model's plan, propagated as it is.</source><translation>各模型的方案，不加修正直接外推。</translation></message>
<message><source>Eccentricity</source><translation>偏心率</translation></message>
<message><source>eccentricity</source><translation>偏心率</translation></message>
<message><source>Eclipses</source><translation>地影</translation></message>
<message><source>eclipses</source><translation>地影</translation></message>
<message><source>Edit a burn</source><translation>编辑点火</translation></message>
<message><source>edited by hand</source><translation>已手动修改</translation></message>
<message><source>Edits by hand</source><translation>手动修改</translation></message>
<message><source>electric</source><translation>电推进</translation></message>
<message><source>Electric Isp</source><translation>电推进比冲</translation></message>
<message><source>Electric transfer between two sun-synchronous orbits</source><translation>两条太阳同步轨道之间的电推进转移</translation></message>
<message><source>electric: thrust of at most thrust_n; it needs the chaser's mass_kg and isp_s.</source><translation>电推进：推力不超过 thrust_n；需要追踪器的 mass_kg 和 isp_s。</translation></message>
<message><source>Elements</source><translation>轨道根数</translation></message>
<message><source>elements</source><translation>根数法</translation></message>
<message><source>elements are nested deeper than the limit of {limit}</source><translation>元素嵌套超过 {limit} 层的限值</translation></message>
<message><source>Ellipse</source><translation>椭圆</translation></message>
<message><source>ellipse</source><translation>椭圆</translation></message>
<message><source>ellipse centre</source><translation>椭圆中心</translation></message>
<message><source>ellipse clearance</source><translation>椭圆余量</translation></message>
<message><source>ellipse size</source><translation>椭圆尺寸</translation></message>
<message><source>Ellipsoid</source><translation>椭球</translation></message>
<message><source>Encoding</source><translation>编码</translation></message>
<message><source>End</source><translation>结束</translation></message>
<message><source>end</source><translation>终点</translation></message>
<message><source>End moved by the edits, R, T, N</source><translation>修改引起的终点位移 R、T、N</translation></message>
<message><source>End of the duration</source><translation>时长结束</translation></message>
<message><source>End of the walk</source><translation>漂移结束</translation></message>
<message><source>End range</source><translation>结束距离</translation></message>
<message><source>End velocity changed by the edits</source><translation>修改引起的终点速度变化</translation></message>
<message><source>ends {distance} from the offset asked for (limit {limit})</source><translation>结束时中心偏离要求位置 {distance}（限值 {limit}）</translation></message>
<message><source>Energy</source><translation>能量</translation></message>
<message><source>energy</source><translation>能量</translation></message>
<message><source>energy is ∫|u|² dt; fuel is ∫|u| dt and needs a cap on the acceleration.</source><translation>能量为 ∫|u|² dt；燃料为 ∫|u| dt，需给出加速度上限。</translation></message>
<message><source>Engine</source><translation>发动机</translation></message>
<message><source>English</source><translation>English</translation></message>
<message><source>Enter a TLE</source><translation>输入 TLE</translation></message>
<message><source>Enter the ellipse</source><translation>进入椭圆</translation></message>
<message><source>Enter the two orbits, then add a phase</source><translation>输入两条轨道，然后添加阶段</translation></message>
<message><source>enters only by the corridor, {clearance:,.2f} m from its wall</source><translation>仅经走廊进入，距走廊边界 {clearance:,.2f} m</translation></message>
<message><source>Entry</source><translation>进入</translation></message>
<message><source>Entry onto the line, and leg {number}</source><translation>进入直线，第 {number} 段</translation></message>
<message><source>entry probability</source><translation>进入概率</translation></message>
<message><source>Entry time</source><translation>进入时间</translation></message>
<message><source>Envelope</source><translation>包络</translation></message>
<message><source>envelope</source><translation>包络</translation></message>
<message><source>ephemeris type 4 is SGP4-XP, which is not supported</source><translation>星历类型 4 表示 SGP4-XP，不支持</translation></message>
<message><source>epoch</source><translation>历元</translation></message>
<message><source>Epoch (MJD)</source><translation>历元 (MJD)</translation></message>
<message><source>Epoch (UTC)</source><translation>历元 (UTC)</translation></message>
<message><source>Error of the along-track offset (m)</source><translation>迹向偏移误差 (m)</translation></message>
<message><source>Error of the cross-track phase (°)</source><translation>法向相位误差 (°)</translation></message>
<message><source>Error of the semi-major axis (m)</source><translation>半长轴误差 (m)</translation></message>
<message><source>Errors</source><translation>误差</translation></message>
<message><source>Errors (Monte Carlo)</source><translation>误差分析（蒙特卡罗）</translation></message>
<message><source>Escaped character is not a Unicode scalar value</source><translation>转义字符不是 Unicode 标量值</translation></message>
<message><source>Estimate</source><translation>估计值</translation></message>
<message><source>Evenly spread moments to begin with. Every missed burn is tried too, and more moments where needed.</source><translation>初始均匀分布的时刻数。另外逐一尝试每次漏点火，并在必要处加密。</translation></message>
<message><source>Evenly spread, with both ends.</source><translation>均匀分布，含两端。</translation></message>
<message><source>every drift from outside the corridor clears the zone, the nearest by {clearance:,.2f} m</source><translation>走廊外的所有失效漂移均不进入禁区，最小间距 {clearance:,.2f} m</translation></message>
<message><source>every failure drift clears the zone, the nearest by {clearance:,.2f} m</source><translation>所有失效漂移均未进入禁区，最小余量 {clearance:,.2f} m</translation></message>
<message><source>every leg within {distance} and {speed:.3f} mm/s under {model} (limits 1 m, 1 mm/s)</source><translation>{model}下各段偏差不超过 {distance}、{speed:.3f} mm/s（限值 1 m、1 mm/s）</translation></message>
<message><source>Every plan shown has been flown through numerical dynamics, and the miss is stated.</source><translation>显示的每个方案都经过数值动力学飞行验证，并给出偏差。</translation></message>
<message><source>every worker needs Hillframe {version} installed</source><translation>每个工作节点都须安装 Hillframe {version}</translation></message>
<message><source>exact</source><translation>精确式</translation></message>
<message><source>Expected '=' after a key in a key/value pair</source><translation>键名之后应为“=”</translation></message>
<message><source>Expected ']' at the end of a table declaration</source><translation>表声明应以“]”结尾</translation></message>
<message><source>Expected ']]' at the end of an array declaration</source><translation>表数组声明应以“]]”结尾</translation></message>
<message><source>Expected newline or end of document after a statement</source><translation>语句之后应为换行或文件结尾</translation></message>
<message><source>Expected {character}</source><translation>此处应为 {character}</translation></message>
<message><source>Expecting ',' delimiter</source><translation>此处应有分隔符“,”</translation></message>
<message><source>Expecting ':' delimiter</source><translation>此处应有分隔符“:”</translation></message>
<message><source>Expecting property name enclosed in double quotes</source><translation>此处应为带双引号的属性名</translation></message>
<message><source>Expecting value</source><translation>此处应有值</translation></message>
<message><source>Export</source><translation>导出</translation></message>
<message><source>Exported {name}</source><translation>已导出 {name}</translation></message>
<message><source>Export…</source><translation>导出…</translation></message>
<message><source>FAIL</source><translation>未通过</translation></message>
<message><source>Fail the plan if losing thrust at some moment leads into the keep-out zone.</source><translation>若某时刻失去推力会进入禁区，则方案不通过。</translation></message>
<message><source>FAIL: {checks}</source><translation>未通过：{checks}</translation></message>
<message><source>fails: {checks}</source><translation>未通过：{checks}</translation></message>
<message><source>failure now</source><translation>此刻失效</translation></message>
<message><source>fastest-safe</source><translation>最快安全</translation></message>
<message><source>fastest-safe replaces the legs with the quickest passively safe ones to the same end, no faster than the fastest leg given. It needs a keep-out zone.</source><translation>“最快安全”用到同一终点的最快被动安全分段替换现有分段，速度不超过给定的最快一段。需要禁区。</translation></message>
<message><source>Fetch from CelesTrak</source><translation>从 CelesTrak 获取</translation></message>
<message><source>Fetching…</source><translation>正在获取…</translation></message>
<message><source>fewest pulses</source><translation>脉冲最少</translation></message>
<message><source>field larger than field limit ({limit})</source><translation>字段长度超过限值（{limit}）</translation></message>
<message><source>File</source><translation>文件</translation></message>
<message><source>File name too long</source><translation>文件名过长</translation></message>
<message><source>Filter on the inclination.</source><translation>按倾角筛选。</translation></message>
<message><source>Filter on the reward.</source><translation>按收益筛选。</translation></message>
<message><source>Filter on the same.</source><translation>同上。</translation></message>
<message><source>Filter on the semi-major axis less the Earth's radius.</source><translation>按半长轴减地球半径筛选。</translation></message>
<message><source>Filter: SL-16 reward&gt;2</source><translation>筛选：SL-16 reward&gt;2</translation></message>
<message><source>Final along track</source><translation>末端迹向误差</translation></message>
<message><source>Final along-track drift</source><translation>最终迹向漂移</translation></message>
<message><source>Final altitude</source><translation>终端高度</translation></message>
<message><source>Final a·δa</source><translation>终端 a·δa</translation></message>
<message><source>Final a·δex</source><translation>终端 a·δex</translation></message>
<message><source>Final a·δey</source><translation>终端 a·δey</translation></message>
<message><source>Final a·δix</source><translation>终端 a·δix</translation></message>
<message><source>Final a·δiy</source><translation>终端 a·δiy</translation></message>
<message><source>Final a·δλ</source><translation>终端 a·δλ</translation></message>
<message><source>final centre</source><translation>最终中心</translation></message>
<message><source>final cross-track</source><translation>最终法向振幅</translation></message>
<message><source>Final cross-track amplitude</source><translation>最终法向振幅</translation></message>
<message><source>Final mass</source><translation>末质量</translation></message>
<message><source>Final offset</source><translation>最终迹向偏移</translation></message>
<message><source>Final range</source><translation>终端距离</translation></message>
<message><source>Final semi-major axis</source><translation>最终半长轴</translation></message>
<message><source>final size</source><translation>最终尺寸</translation></message>
<message><source>Final speed</source><translation>末速度</translation></message>
<message><source>Finding the limit that binds</source><translation>正在查找起作用的约束</translation></message>
<message><source>Fire at</source><translation>发射时刻</translation></message>
<message><source>Firing</source><translation>正在发射</translation></message>
<message><source>Firing pass</source><translation>发射时的交会</translation></message>
<message><source>Firing stops after these.</source><translation>达到此数即停止发射。</translation></message>
<message><source>Firing stops at this osculating perigee altitude.</source><translation>密切近地点降到此高度即停止发射。</translation></message>
<message><source>first burn</source><translation>首次点火</translation></message>
<message><source>First burn after</source><translation>首次点火不早于</translation></message>
<message><source>first centre</source><translation>初始中心</translation></message>
<message><source>first cross-track</source><translation>初始法向振幅</translation></message>
<message><source>first derivative of the mean motion</source><translation>平均运动一阶导数</translation></message>
<message><source>First input</source><translation>第一输入量</translation></message>
<message><source>First offset</source><translation>初始迹向偏移</translation></message>
<message><source>first size</source><translation>初始尺寸</translation></message>
<message><source>First steps</source><translation>入门</translation></message>
<message><source>first_burn_after_revs = {revs:g} binds: {available}</source><translation>受 first_burn_after_revs = {revs:g} 限制：{available}</translation></message>
<message><source>Fit</source><translation>适应</translation></message>
<message><source>Fit the view to the selected phase. Drag to pan, scroll to zoom.</source><translation>使视图适应所选阶段。拖动平移，滚轮缩放。</translation></message>
<message><source>Five burns to a fly-around, on Liu and Zhang's schedule</source><translation>按 Liu 和 Zhang 的计划五次点火进入绕飞</translation></message>
<message><source>Fixed time of arrival.</source><translation>固定的到达时间。</translation></message>
<message><source>Fixed-time rendezvous between two sun-synchronous orbits</source><translation>两条太阳同步轨道之间的定时交会</translation></message>
<message><source>Floor for the osculating perigee's altitude.</source><translation>密切近地点高度的下限。</translation></message>
<message><source>Floor for the osculating perigee's altitude. By default 200 km, or just under either orbit's own.</source><translation>密切近地点高度的下限。默认 200 km，或略低于两条轨道自身的近地点。</translation></message>
<message><source>flown</source><translation>实际飞行</translation></message>
<message><source>Fly-around</source><translation>绕飞</translation></message>
<message><source>Fly-around of a rocket body on a Molniya orbit</source><translation>绕飞闪电轨道上的火箭体</translation></message>
<message><source>Flying the errors</source><translation>正在进行误差仿真</translation></message>
<message><source>Flying the failure drifts</source><translation>正在计算失效漂移</translation></message>
<message><source>Flying the tour</source><translation>正在飞行巡游</translation></message>
<message><source>Follow</source><translation>跟随</translation></message>
<message><source>Follow the path under continuous thrust, or hop between points on it.</source><translation>用连续推力沿路径飞行，或在路径上的点之间跳跃。</translation></message>
<message><source>For a file that is not in the standard layout.</source><translation>用于非标准格式的文件。</translation></message>
<message><source>For a table without an epoch column.</source><translation>用于没有历元列的表格。</translation></message>
<message><source>For drag and radiation pressure under the full dynamics; without it and the mass, 0.01 m²/kg.</source><translation>用于全力模型下的阻力和光压；未给面积和质量时取 0.01 m²/kg。</translation></message>
<message><source>For how long the engine is on.</source><translation>发动机的累计工作时间。</translation></message>
<message><source>force</source><translation>按力</translation></message>
<message><source>Force or exclude objects</source><translation>指定必访或排除</translation></message>
<message><source>Forced circle</source><translation>受迫圆绕飞</translation></message>
<message><source>Format</source><translation>格式</translation></message>
<message><source>Found invalid character {character}</source><translation>发现无效字符 {character}</translation></message>
<message><source>four hops, same time</source><translation>四次跳跃，时间相同</translation></message>
<message><source>Fragment mass</source><translation>碎片质量</translation></message>
<message><source>Fragment size</source><translation>碎片尺寸</translation></message>
<message><source>frame must be 'rtn' or 'inertial', not {frame!r}</source><translation>坐标系须为 'rtn' 或 'inertial'，而不是 {frame!r}</translation></message>
<message><source>free</source><translation>自由</translation></message>
<message><source>Free-drift clearance</source><translation>自由漂移余量</translation></message>
<message><source>Free-drift closest approach</source><translation>自由漂移最近距离</translation></message>
<message><source>From</source><translation>起点</translation></message>
<message><source>From 500 km to a fly-around of a derelict at 800 km</source><translation>从 500 km 转移到 800 km 绕飞失效卫星</translation></message>
<message><source>From a hold point onto a passively safe fly-around</source><translation>从停泊点进入被动安全绕飞</translation></message>
<message><source>From and to.</source><translation>起止值。</translation></message>
<message><source>From the aim's velocity; after a hop that does not stop, from the design model's.</source><translation>相对于瞄准速度；跳跃终点不停止时，相对于设计模型的速度。</translation></message>
<message><source>From the aim. It holds for that force model only.</source><translation>相对于瞄准点。仅对该力模型成立。</translation></message>
<message><source>From the arrival until the Sun angle passes its limit.</source><translation>从到达至太阳角超出限值。</translation></message>
<message><source>From the ascending node.</source><translation>自升交点起算。</translation></message>
<message><source>From the coelliptic orbit, after the entry.</source><translation>进入之后相对共椭圆轨道的误差。</translation></message>
<message><source>From the Earth's centre, not an altitude.</source><translation>自地心起算，不是高度。</translation></message>
<message><source>From the entry to the end, in target periods.</source><translation>从进入椭圆到结束，以目标轨道周期计。</translation></message>
<message><source>From the entry, coasting on after the phase.</source><translation>自进入起算，阶段结束后继续自由飞行。</translation></message>
<message><source>From the epoch.</source><translation>自历元起算。</translation></message>
<message><source>from the file</source><translation>按文件</translation></message>
<message><source>From the first leg's speed.</source><translation>按第一段的速度计算。</translation></message>
<message><source>from the header</source><translation>按表头</translation></message>
<message><source>From the plan's end.</source><translation>相对于方案的终点。</translation></message>
<message><source>From the target's orbit plane, on arrival.</source><translation>到达时相对于目标轨道面。</translation></message>
<message><source>fuel</source><translation>燃料</translation></message>
<message><source>full</source><translation>全力模型</translation></message>
<message><source>Gauss's perigee</source><translation>高斯方程近地点</translation></message>
<message><source>GCRS x, y, z.</source><translation>GCRS 的 x、y、z。</translation></message>
<message><source>give an ellipse, a hold_m point, coelliptic, relative_elements, or arrive = "rendezvous"</source><translation>请给出椭圆、hold_m 停泊点、coelliptic、relative_elements 或 arrive = "rendezvous"</translation></message>
<message><source>give either this or duration_days</source><translation>此项与 duration_days 须二选一</translation></message>
<message><source>give either this or duration_s</source><translation>此项与 duration_s 只能给出一个</translation></message>
<message><source>give either this or optics</source><translation>此项与 optics 须二选一</translation></message>
<message><source>give either this or time_s</source><translation>此项与 time_s 须二选一</translation></message>
<message><source>give either this or true_anomaly_deg</source><translation>此项与 true_anomaly_deg 须二选一</translation></message>
<message><source>give either this or until</source><translation>此项与 until 须给出且只给出一个</translation></message>
<message><source>give one of {keys}</source><translation>请给出 {keys} 之一</translation></message>
<message><source>give the name or number of one ({numbers})</source><translation>请给出其中一个的名称或编号（{numbers}）</translation></message>
<message><source>give the orbit as elements, as position_km and velocity_km_s, as a tle, or as a file</source><translation>请用根数、position_km 和 velocity_km_s、tle 或 file 给出轨道</translation></message>
<message><source>give the walking rate or the revolutions, not both</source><translation>漂移速率和圈数只能给定其一</translation></message>
<message><source>Give this or the mean anomaly.</source><translation>与平近点角二选一。</translation></message>
<message><source>Give this or the optics.</source><translation>与光学参数二选一。</translation></message>
<message><source>Give this or the speed.</source><translation>与速度二选一。</translation></message>
<message><source>Give this or the time.</source><translation>与时间二选一。</translation></message>
<message><source>Give this or the true anomaly.</source><translation>与真近点角二选一。</translation></message>
<message><source>Give this, or a time or an event to coast until.</source><translation>给出此项，或给出滑行结束的时刻或事件。</translation></message>
<message><source>given</source><translation>给定</translation></message>
<message><source>Given as</source><translation>给定形式</translation></message>
<message><source>Globe</source><translation>地球</translation></message>
<message><source>globe</source><translation>地球</translation></message>
<message><source>Go against the sense of a natural fly-around.</source><translation>与自然绕飞的方向相反。</translation></message>
<message><source>Go back to the mission's value, {value}</source><translation>恢复为任务的取值：{value}</translation></message>
<message><source>goal</source><translation>终点轨道</translation></message>
<message><source>Going below it fails the plan.</source><translation>低于此值则方案不通过。</translation></message>
<message><source>Good light</source><translation>顺光持续</translation></message>
<message><source>Greatest distance in the orbit plane.</source><translation>轨道面内的最大距离。</translation></message>
<message><source>Greatest distance out of the plane.</source><translation>轨道面外的最大距离。</translation></message>
<message><source>Group</source><translation>分组</translation></message>
<message><source>Guidance</source><translation>制导</translation></message>
<message><source>Half angle</source><translation>半锥角</translation></message>
<message><source>Half of the interval that is lit all year.</source><translation>全年顺光区间的半宽。</translation></message>
<message><source>Half the length along track (2b); the radial half is b.</source><translation>迹向长度的一半（2b）；径向半轴为 b。</translation></message>
<message><source>Half-sizes in R, T and N.</source><translation>R、T、N 方向的半边长。</translation></message>
<message><source>has a leg without a solution</source><translation>有一段无解</translation></message>
<message><source>Height</source><translation>高度差</translation></message>
<message><source>Hillframe stopped with unsaved changes to {name}. Open them?</source><translation>Hillframe 退出时，{name} 有未保存的修改。是否打开？</translation></message>
<message><source>history</source><translation>变化轨迹</translation></message>
<message><source>Hold</source><translation>停泊</translation></message>
<message><source>hold</source><translation>停泊点</translation></message>
<message><source>Hold point</source><translation>停泊点</translation></message>
<message><source>hold point</source><translation>停泊点</translation></message>
<message><source>Holding acceleration</source><translation>保持加速度</translation></message>
<message><source>Holding thrust</source><translation>保持推力</translation></message>
<message><source>holds an id that the sequence does not</source><translation>含有序列中没有的编号</translation></message>
<message><source>Hop</source><translation>跳跃</translation></message>
<message><source>Hop {number}</source><translation>跳跃 {number}</translation></message>
<message><source>Hops</source><translation>跳跃</translation></message>
<message><source>Hops if impulsive</source><translation>脉冲跳跃次数</translation></message>
<message><source>Hops in each leg, lap or hold.</source><translation>每段、每圈或每次停泊的跳跃次数。</translation></message>
<message><source>How far the centre may stray.</source><translation>中心允许的偏差。</translation></message>
<message><source>How far the centre moves in a revolution. With neither this nor the revolutions, it is the smaller semi-major axis, or less where a missed burn would drift into the zone.</source><translation>椭圆中心每圈移动的距离。此项与圈数均留空时取较小的半长轴；若漏掉点火会漂入禁区，则取更小值。</translation></message>
<message><source>How far the semi-major axis and the cross-track amplitude may stray.</source><translation>半长轴和法向振幅允许的偏差。</translation></message>
<message><source>How far ψ, the e/i phasing, may stray.</source><translation>ψ（e/i 相位）允许的偏差。</translation></message>
<message><source>How J2 and J22 scale μ. By default icw follows the radial force and icw-paper the potential.</source><translation>J2 和 J22 如何修正 μ。默认 icw 按径向力，论文形式按势函数。</translation></message>
<message><source>How long each failure is followed.</source><translation>每次失效后跟踪多久。</translation></message>
<message><source>How long to coast while watching.</source><translation>自由飞行并监视多久。</translation></message>
<message><source>How long to look for windows; the phase lasts this long.</source><translation>搜索清除窗口的时长，也是该阶段的时长。</translation></message>
<message><source>How many flights.</source><translation>飞行的次数。</translation></message>
<message><source>How many.</source><translation>数量。</translation></message>
<message><source>How the ellipse is designed: cw (near-circular targets, short range) or elements (mean-element differences, any eccentricity). auto takes cw where it is valid.</source><translation>椭圆的设计方法：cw（近圆目标、近距离）或根数法（平根数之差，任意偏心率）。“自动”在 cw 适用时选用 cw。</translation></message>
<message><source>hybrid</source><translation>混合</translation></message>
<message><source>hybrid carries both engines and uses one on each leg. best compares all three, sharing the search time.</source><translation>“混合”携带两种发动机，每段只用一种。“择优”比较三种方式，平分搜索时间。</translation></message>
<message><source>Hz</source><translation>Hz</translation></message>
<message><source>i</source><translation>i</translation></message>
<message><source>ICW</source><translation>ICW</translation></message>
<message><source>icw</source><translation>icw</translation></message>
<message><source>icw corrects CW's drift for any state; icw-paper is the paper's form of it.</source><translation>icw 对任意状态修正 CW 的漂移；“icw（论文）”是论文中的形式。</translation></message>
<message><source>ICW, paper</source><translation>ICW（论文）</translation></message>
<message><source>ICW, μ by the potential</source><translation>ICW（按势函数修正 μ）</translation></message>
<message><source>icw-paper</source><translation>icw（论文）</translation></message>
<message><source>Id</source><translation>编号</translation></message>
<message><source>id {id} is listed twice, or excluded too</source><translation>编号 {id} 重复，或同时被排除</translation></message>
<message><source>id {id} is not in the catalogue</source><translation>编号 {id} 不在编目中</translation></message>
<message><source>id {id} is on line {line} too</source><translation>编号 {id} 也出现在第 {line} 行</translation></message>
<message><source>id “{id}” is not a positive whole number, as a tour needs</source><translation>编号“{id}”不是巡游所需的正整数</translation></message>
<message><source>Ids that the tour must hold, whatever the filters.</source><translation>无论筛选条件如何都必须访问的编号。</translation></message>
<message><source>Ids to leave alone.</source><translation>不访问的编号。</translation></message>
<message><source>ids {first} and {second} are the same number</source><translation>编号 {first} 和 {second} 是同一个数</translation></message>
<message><source>If all thrust is lost at the worst moment.</source><translation>假设在最不利的时刻完全失去推力。</translation></message>
<message><source>If the whole Δv came at once.</source><translation>假设全部 Δv 一次施加。</translation></message>
<message><source>Ignore checksum errors</source><translation>忽略校验和错误</translation></message>
<message><source>Illegal character {character}</source><translation>非法字符 {character}</translation></message>
<message><source>Image of the {view} (.png)…</source><translation>{view}图像 (.png)…</translation></message>
<message><source>Import</source><translation>导入</translation></message>
<message><source>Import a catalogue</source><translation>导入编目</translation></message>
<message><source>Import an orbit</source><translation>导入轨道</translation></message>
<message><source>Import orbits or a catalogue</source><translation>导入轨道或编目</translation></message>
<message><source>Impulse per energy on the fragment.</source><translation>碎片上单位能量产生的冲量。</translation></message>
<message><source>impulsive</source><translation>脉冲</translation></message>
<message><source>In plane</source><translation>面内</translation></message>
<message><source>in proportion</source><translation>按比例</translation></message>
<message><source>In the chaser's R, T and N.</source><translation>在追踪器的 R、T、N 坐标系中。</translation></message>
<message><source>In the input's own unit.</source><translation>单位同该输入量。</translation></message>
<message><source>in {days:.3g} days</source><translation>用 {days:.3g} 天时</translation></message>
<message><source>Inclination</source><translation>倾角</translation></message>
<message><source>inclination</source><translation>倾角</translation></message>
<message><source>Inclination (rad)</source><translation>倾角 (rad)</translation></message>
<message><source>Inclination (°)</source><translation>倾角 (°)</translation></message>
<message><source>Inclination sweep</source><translation>倾角扫描</translation></message>
<message><source>include binds: no tour was found that also reaches {ids}</source><translation>受 include 限制：未找到同时到达 {ids} 的巡游</translation></message>
<message><source>incomplete: phase {number} has not been planned</source><translation>未完成：阶段 {number} 尚未规划</translation></message>
<message><source>incomplete: the Monte Carlo has not been run</source><translation>未完成：尚未运行蒙特卡罗仿真</translation></message>
<message><source>inertial</source><translation>惯性系</translation></message>
<message><source>Inherit “{key}”</source><translation>继承“{key}”</translation></message>
<message><source>Input</source><translation>输入量</translation></message>
<message><source>Input/output error</source><translation>输入/输出错误</translation></message>
<message><source>Internal error: {error}</source><translation>内部错误：{error}</translation></message>
<message><source>Into the corridor</source><translation>进入走廊</translation></message>
<message><source>Invalid \escape</source><translation>无效的转义序列</translation></message>
<message><source>Invalid control character at</source><translation>无效的控制字符</translation></message>
<message><source>Invalid date or datetime</source><translation>无效的日期或时间</translation></message>
<message><source>Invalid hex value</source><translation>无效的十六进制值</translation></message>
<message><source>Invalid initial character for a key part</source><translation>键名的首字符无效</translation></message>
<message><source>Invalid statement</source><translation>无效的语句</translation></message>
<message><source>Invalid value</source><translation>无效的值</translation></message>
<message><source>Invalid: {why}</source><translation>无效：{why}</translation></message>
<message><source>Is a directory</source><translation>是一个目录</translation></message>
<message><source>is after the end of search_s</source><translation>晚于 search_s 的终点</translation></message>
<message><source>is earlier than the burn before it</source><translation>早于前一次点火</translation></message>
<message><source>is missing</source><translation>缺失</translation></message>
<message><source>is missing; an added impulse needs at_s and dv_rtn_m_s</source><translation>缺失；新增脉冲需要 at_s 和 dv_rtn_m_s</translation></message>
<message><source>is missing; electric propulsion needs it</source><translation>缺失；电推进需要此项</translation></message>
<message><source>is missing; it says which to remove</source><translation>缺失；它指明要删除哪次点火</translation></message>
<message><source>is missing; only a tour does without it</source><translation>缺失；只有巡游可以不给</translation></message>
<message><source>is missing; the chaser is not on a safety ellipse yet</source><translation>缺失；追踪器尚未处于安全椭圆上</translation></message>
<message><source>is more than mass_kg</source><translation>大于 mass_kg</translation></message>
<message><source>is more than {limit:g} days after the phase's start, {start} UTC</source><translation>晚于阶段开始时刻 {start} UTC 超过 {limit:g} 天</translation></message>
<message><source>is needed with objective = "fuel"</source><translation>objective = "fuel" 时必须给出</translation></message>
<message><source>is no number in this scenario; did you mean “{key}”?</source><translation>不是此想定中的数值；是否指“{key}”？</translation></message>
<message><source>is not after the phase's start, {start} UTC</source><translation>不晚于阶段开始时刻 {start} UTC</translation></message>
<message><source>is not in the form that this key takes</source><translation>格式不符合此键的要求</translation></message>
<message><source>is not on the way: a chaser drifts forwards below the target, and back above it</source><translation>不在漂移方向上：追踪器低于目标时向前漂移，高于目标时向后漂移</translation></message>
<message><source>is over the limit of {limit:g} m² per kg of mass</source><translation>超过面质比限值 {limit:g} m²/kg</translation></message>
<message><source>is over the limit of {limit:g} revolutions</source><translation>超过 {limit:g} 圈的限值</translation></message>
<message><source>is the same as x.key</source><translation>与 x.key 相同</translation></message>
<message><source>It could not be judged.</source><translation>无法判定。</translation></message>
<message><source>It could not be opened.</source><translation>无法打开。</translation></message>
<message><source>it does not start on the circular orbit at start_altitude_km</source><translation>未从高度为 start_altitude_km 的圆轨道出发</translation></message>
<message><source>it has more than the limit of {limit:,} rows</source><translation>超过 {limit:,} 行的限值</translation></message>
<message><source>it holds more than the limit of {limit:,} objects</source><translation>超过 {limit:,} 个目标的限值</translation></message>
<message><source>it holds no orbit</source><translation>其中没有轨道</translation></message>
<message><source>it is on line {line} too</source><translation>第 {line} 行也有此项</translation></message>
<message><source>it lasts {days:,.2f} days (limit {limit:g})</source><translation>用时 {days:,.2f} 天（限值 {limit:g}）</translation></message>
<message><source>it must hold a header and from 1 to {limit:,} objects</source><translation>须含表头和 1 至 {limit:,} 个目标</translation></message>
<message><source>it must hold a header with id, epoch_mjd, a_km, e and so on, {advice}</source><translation>须有含 id、epoch_mjd、a_km、e 等的表头，{advice}</translation></message>
<message><source>it must stay {stay:g} s with the same object</source><translation>须在同一目标处停留 {stay:g} s</translation></message>
<message><source>it uses an engine that it does not carry</source><translation>使用了未配备的发动机</translation></message>
<message><source>it will not be asked again for {minutes:.0f} minutes</source><translation>{minutes:.0f} 分钟内不再请求</translation></message>
<message><source>Its 95 % confidence interval</source><translation>其 95% 置信区间</translation></message>
<message><source>Its catalogue</source><translation>对应的编目</translation></message>
<message><source>Its diameter.</source><translation>碎片的直径。</translation></message>
<message><source>its epoch is more than {limit:g} days from the others', {day}</source><translation>其历元与其他目标相差超过 {limit:g} 天（{day}）</translation></message>
<message><source>Its name or number, where the file holds several.</source><translation>文件含多个对象时，填其名称或编号。</translation></message>
<message><source>its nearest state is {days:,.0f} days from the epoch, over the limit of {limit} under {dynamics} dynamics; change the epoch</source><translation>其最近的状态距历元 {days:,.0f} 天，超过 {dynamics} 力模型下的限值 {limit} 天；请修改历元</translation></message>
<message><source>Its radius at the target.</source><translation>走廊在目标处的半径。</translation></message>
<message><source>its state cannot be carried {days:.1f} days back under full dynamics; change the epoch</source><translation>全力模型下无法把状态回推 {days:.1f} 天；请修改历元</translation></message>
<message><source>its states are more than {days} days apart at the epoch</source><translation>其状态在历元处的间隔超过 {days} 天</translation></message>
<message><source>Its two lines, with or without a name line first.</source><translation>两行根数，前面可带名称行。</translation></message>
<message><source>J</source><translation>J</translation></message>
<message><source>J/cm²</source><translation>J/cm²</translation></message>
<message><source>J1, reward</source><translation>J1，收益</translation></message>
<message><source>J2</source><translation>J2 模型</translation></message>
<message><source>j2</source><translation>J2</translation></message>
<message><source>J2, time</source><translation>J2，时间</translation></message>
<message><source>J3, fuel</source><translation>J3，燃料</translation></message>
<message><source>join</source><translation>进入点</translation></message>
<message><source>Join at</source><translation>进入位置</translation></message>
<message><source>JSON is read only as a list of OMM records, with nothing nested in them</source><translation>JSON 须为 OMM 记录的列表，记录内不得嵌套</translation></message>
<message><source>junk after document element</source><translation>根元素之后有多余内容</translation></message>
<message><source>Keep the catalogue as a file</source><translation>将编目存为文件</translation></message>
<message><source>Keep this far from the target during the approach.</source><translation>抵近过程中与目标至少保持此距离。</translation></message>
<message><source>keep-out</source><translation>禁区</translation></message>
<message><source>Keep-out zone</source><translation>禁区</translation></message>
<message><source>kg</source><translation>kg</translation></message>
<message><source>km</source><translation>km</translation></message>
<message><source>km/s</source><translation>km/s</translation></message>
<message><source>Laps</source><translation>圈数</translation></message>
<message><source>large objects</source><translation>大目标</translation></message>
<message><source>Largest Sun angle (°), and the limit</source><translation>最大太阳角 (°) 及其限值</translation></message>
<message><source>Laser cleaning</source><translation>激光清除</translation></message>
<message><source>Laser cleaning of a fragment at 400 km</source><translation>激光清除 400 km 处的碎片</translation></message>
<message><source>last revolutions before object {id}</source><translation>到达目标 {id} 前的最后几圈</translation></message>
<message><source>Latest arrival; the planner chooses when.</source><translation>最迟到达时间；具体时刻由规划器选择。</translation></message>
<message><source>Latitude (°)</source><translation>纬度 (°)</translation></message>
<message><source>Least</source><translation>优化目标</translation></message>
<message><source>Least altitude</source><translation>最低高度</translation></message>
<message><source>Least beam altitude</source><translation>光束最低高度</translation></message>
<message><source>Least distance from the target.</source><translation>与目标的最小距离。</translation></message>
<message><source>Least inclination</source><translation>最小倾角</translation></message>
<message><source>Least perigee</source><translation>最低近地点</translation></message>
<message><source>Least range</source><translation>最小距离</translation></message>
<message><source>least range</source><translation>最小距离</translation></message>
<message><source>Least reward</source><translation>最小收益</translation></message>
<message><source>Least spacing</source><translation>最小间隔</translation></message>
<message><source>least time needs max_duration_days in place of duration_days</source><translation>最短时间须用 max_duration_days，而不是 duration_days</translation></message>
<message><source>least-dv</source><translation>最小 Δv</translation></message>
<message><source>Leave for the ellipse</source><translation>飞向椭圆</translation></message>
<message><source>Leave out the bad rows</source><translation>略过错误行</translation></message>
<message><source>Leave the burn out.</source><translation>取消这次点火。</translation></message>
<message><source>leaves after {days:.2f} days</source><translation>{days:.2f} 天后离开</translation></message>
<message><source>Leaves the envelope</source><translation>离开包络</translation></message>
<message><source>Leaving the aperture.</source><translation>出射口处的能量。</translation></message>
<message><source>Left at each object.</source><translation>在每个目标处释放。</translation></message>
<message><source>Left out, the cheapest up to a revolution.</source><translation>留空则取一圈内最省的时间。</translation></message>
<message><source>Left out: until the Sun next lies on +R, at least ¼ revolution away and late enough for the cap.</source><translation>留空：到太阳下次位于 +R 为止，至少 ¼ 圈，且满足推力上限。</translation></message>
<message><source>Leg</source><translation>段</translation></message>
<message><source>Leg N as a scenario</source><translation>将第 N 段存为想定</translation></message>
<message><source>Leg {number}</source><translation>第 {number} 段</translation></message>
<message><source>Leg {number} to {id}</source><translation>第 {number} 段，至 {id}</translation></message>
<message><source>Legs</source><translation>分段</translation></message>
<message><source>Legs if fastest-safe</source><translation>最快安全的段数</translation></message>
<message><source>Length</source><translation>长度</translation></message>
<message><source>Light</source><translation>光照</translation></message>
<message><source>lighting</source><translation>光照</translation></message>
<message><source>Likewise.</source><translation>同上。</translation></message>
<message><source>limit</source><translation>限值</translation></message>
<message><source>limit drift</source><translation>极限轨迹</translation></message>
<message><source>Limit trajectory</source><translation>极限轨迹</translation></message>
<message><source>Line of sight</source><translation>视线角</translation></message>
<message><source>line {line}: a maneuver lies between the state and the epoch; change the epoch</source><translation>第 {line} 行：状态与历元之间有机动；请修改历元</translation></message>
<message><source>line {number}</source><translation>第 {number} 行</translation></message>
<message><source>line-of-sight</source><translation>沿视线</translation></message>
<message><source>lines 1 and 2 are of different objects, {first} and {second}</source><translation>第 1、2 行属于不同目标：{first} 和 {second}</translation></message>
<message><source>List them and go on, rather than stop.</source><translation>列出错误行并继续，而不是停止。</translation></message>
<message><source>lit arrival</source><translation>顺光到达</translation></message>
<message><source>Longitude (°)</source><translation>经度 (°)</translation></message>
<message><source>Look ahead</source><translation>预报时长</translation></message>
<message><source>Look-ahead limit</source><translation>搜索时限</translation></message>
<message><source>Loop height</source><translation>环高</translation></message>
<message><source>Loop width</source><translation>环宽</translation></message>
<message><source>Loop {number}</source><translation>第 {number} 环</translation></message>
<message><source>Loops</source><translation>环数</translation></message>
<message><source>Loses the light</source><translation>失去顺光</translation></message>
<message><source>lowest {altitude:,.1f} km (limit {limit:g} km)</source><translation>最低 {altitude:,.1f} km（限值 {limit:g} km）</translation></message>
<message><source>m</source><translation>m</translation></message>
<message><source>m/rev</source><translation>m/圈</translation></message>
<message><source>m/s</source><translation>m/s</translation></message>
<message><source>m/s/day</source><translation>m/s/天</translation></message>
<message><source>m/s²</source><translation>m/s²</translation></message>
<message><source>Make each burn a finite one at this acceleration.</source><translation>以此加速度将每次点火改为有限推力。</translation></message>
<message><source>Maneuver</source><translation>机动</translation></message>
<message><source>Maneuver table</source><translation>机动表</translation></message>
<message><source>Maneuvers</source><translation>机动</translation></message>
<message><source>Maneuvers as CCSDS OPM</source><translation>CCSDS OPM 格式的机动</translation></message>
<message><source>Mass</source><translation>质量</translation></message>
<message><source>Mass (kg)</source><translation>质量 (kg)</translation></message>
<message><source>Mass after</source><translation>剩余质量</translation></message>
<message><source>Mass, reward</source><translation>质量与收益</translation></message>
<message><source>Match drift</source><translation>消除漂移</translation></message>
<message><source>Max along track</source><translation>最大迹向</translation></message>
<message><source>Max cone angle</source><translation>最大偏轴角</translation></message>
<message><source>Max cross track</source><translation>最大法向</translation></message>
<message><source>Max distance across track</source><translation>最大法向距离</translation></message>
<message><source>Max distance from the axis</source><translation>距轴线最大距离</translation></message>
<message><source>Max distance from the hold point</source><translation>距停泊点最大距离</translation></message>
<message><source>Max distance in the plane</source><translation>最大面内距离</translation></message>
<message><source>Max entry probability</source><translation>最大进入概率</translation></message>
<message><source>Max error of the along-track offset</source><translation>最大迹向偏移误差</translation></message>
<message><source>Max error of the cross-track amplitude</source><translation>最大法向振幅误差</translation></message>
<message><source>Max error of the cross-track phase</source><translation>最大法向相位误差</translation></message>
<message><source>Max error of the semi-major axis</source><translation>最大半长轴误差</translation></message>
<message><source>Max height error</source><translation>最大高度误差</translation></message>
<message><source>Max radial</source><translation>最大径向</translation></message>
<message><source>Max radius error</source><translation>最大半径误差</translation></message>
<message><source>Max range on the ellipse</source><translation>椭圆上最大距离</translation></message>
<message><source>Max Sun angle</source><translation>最大太阳角</translation></message>
<message><source>max_accel_m_s2 = {cap:g} is too little: an approach of {duration:,.0f} s needs {needed:.3g} m/s² or more</source><translation>max_accel_m_s2 = {cap:g} 太小：{duration:,.0f} s 的抵近至少需要 {needed:.3g} m/s²</translation></message>
<message><source>max_burns = {limit} binds: the schedule has {count}</source><translation>受 max_burns = {limit} 限制：点火计划有 {count} 次</translation></message>
<message><source>max_duration_days = {days:g} binds: the event “{event}” has only {count} of the {occurrence} occurrences asked for in that time</source><translation>受 max_duration_days = {days:g} 限制：事件“{event}”在此期间只出现 {count} 次，而要求的是第 {occurrence} 次</translation></message>
<message><source>max_dv_m_s = {limit:g} binds: keeping to the safety limits takes {dv:,.1f} m/s</source><translation>受 max_dv_m_s = {limit:g} 限制：满足安全约束需要 {dv:,.1f} m/s</translation></message>
<message><source>max_dv_m_s = {limit:g} binds: the cheapest found takes {dv:,.1f} m/s</source><translation>受 max_dv_m_s = {limit:g} 限制：最省的方案需要 {dv:,.1f} m/s</translation></message>
<message><source>max_dv_m_s = {limit:g} binds: the transfer takes at least {dv:,.1f} m/s</source><translation>受 max_dv_m_s = {limit:g} 限制：转移至少需要 {dv:,.1f} m/s</translation></message>
<message><source>max_entry_probability, as there is no [dispersion]</source><translation>max_entry_probability：未给出 [dispersion]</translation></message>
<message><source>max_entry_probability, as {count:,} samples show only that it is under {upper:.2g}; it needs more dispersion.samples</source><translation>max_entry_probability：{count:,} 个样本只能说明概率低于 {upper:.2g}；需要增大 dispersion.samples</translation></message>
<message><source>max_out_of_plane_deg ({angle:.1f}° against {limit:g}°)</source><translation>max_out_of_plane_deg（{angle:.1f}°，限值 {limit:g}°）</translation></message>
<message><source>max_pulses stopped it</source><translation>因 max_pulses 而停止</translation></message>
<message><source>max_slew_deg_s ({rate:.3g}°/s against {limit:g})</source><translation>max_slew_deg_s（{rate:.3g}°/s，限值 {limit:g}）</translation></message>
<message><source>May be a fraction.</source><translation>可以是小数。</translation></message>
<message><source>mean</source><translation>平根数</translation></message>
<message><source>Mean altitude {perigee:,.1f} × {apogee:,.1f} km
Period {period:,.2f} min, inclination {inclination:.3f}°</source><translation>平均高度 {perigee:,.1f} × {apogee:,.1f} km
周期 {period:,.2f} min，倾角 {inclination:.3f}°</translation></message>
<message><source>Mean anomaly</source><translation>平近点角</translation></message>
<message><source>mean anomaly</source><translation>平近点角</translation></message>
<message><source>Mean anomaly (rad)</source><translation>平近点角 (rad)</translation></message>
<message><source>Mean anomaly (°)</source><translation>平近点角 (°)</translation></message>
<message><source>mean eccentricity is outside the range 0.0 to 1.0</source><translation>平偏心率不在 0 至 1 之间</translation></message>
<message><source>Mean elements have J2's short-period terms taken out.</source><translation>平根数已去除 J2 短周期项。</translation></message>
<message><source>mean motion</source><translation>平均运动</translation></message>
<message><source>Mean semi-major axis (km)</source><translation>平均半长轴 (km)</translation></message>
<message><source>Mean Δv</source><translation>平均 Δv</translation></message>
<message><source>Measured on the flight</source><translation>飞行实测</translation></message>
<message><source>Measuring the light</source><translation>正在计算光照</translation></message>
<message><source>Method</source><translation>方法</translation></message>
<message><source>Metric</source><translation>指标</translation></message>
<message><source>Mid-course trim</source><translation>中途修正</translation></message>
<message><source>Min distance from the V-bar</source><translation>距 V-bar 最小距离</translation></message>
<message><source>Min range</source><translation>最小距离</translation></message>
<message><source>Min range on the approach</source><translation>抵近段最小距离</translation></message>
<message><source>Min range on the ellipse</source><translation>椭圆上最小距离</translation></message>
<message><source>min_beam_altitude_km (the Earth blocks the beam, at {altitude:,.0f} km)</source><translation>min_beam_altitude_km（光束在 {altitude:,.0f} km 处被地球遮挡）</translation></message>
<message><source>min_perigee_km binds: the {orbit} itself has a perigee as low as {altitude:,.1f} km, under the {floor:g} km allowed</source><translation>受 min_perigee_km 限制：{orbit}自身的近地点低至 {altitude:,.1f} km，低于允许的 {floor:g} km</translation></message>
<message><source>min_range_m = {limit:g} binds: the approach starts or ends {distance:,.0f} m away</source><translation>受 min_range_m = {limit:g} 限制：抵近的起点或终点距目标 {distance:,.0f} m</translation></message>
<message><source>min_range_m = {limit:g} binds: {reason}</source><translation>受 min_range_m = {limit:g} 限制：{reason}</translation></message>
<message><source>mismatched tag</source><translation>标签不匹配</translation></message>
<message><source>Miss in velocity under {model}</source><translation>{model}下的速度偏差</translation></message>
<message><source>Miss under {model}</source><translation>{model}下的偏差</translation></message>
<message><source>Miss under {model}, 99th percentile</source><translation>{model}下偏差的 99% 分位数</translation></message>
<message><source>miss {distance} under {model}</source><translation>{model}下偏差 {distance}</translation></message>
<message><source>misses by {distance} and {speed:,.3f} mm/s under {model} (limits 1 m, 1 mm/s)</source><translation>{model}下偏差 {distance}、{speed:,.3f} mm/s（限值 1 m、1 mm/s）</translation></message>
<message><source>misses by {distance} under {model} (limit 1 m); no velocity was asked for</source><translation>{model}下偏差 {distance}（限值 1 m）；未对速度提出要求</translation></message>
<message><source>Mission</source><translation>任务</translation></message>
<message><source>MIT licence. Earth picture: NASA Visible Earth. The Chinese translation is model-made.</source><translation>MIT 许可证。地球图像：NASA Visible Earth。中文译文由模型生成。</translation></message>
<message><source>Model</source><translation>模型</translation></message>
<message><source>Model errors</source><translation>模型误差</translation></message>
<message><source>Most acceleration</source><translation>最大加速度</translation></message>
<message><source>Most altitude</source><translation>最高高度</translation></message>
<message><source>Most burns</source><translation>最多点火次数</translation></message>
<message><source>Most docking speed</source><translation>最大对接速度</translation></message>
<message><source>Most impulses.</source><translation>脉冲数的上限。</translation></message>
<message><source>Most inclination</source><translation>最大倾角</translation></message>
<message><source>Most out of plane</source><translation>最大面外角</translation></message>
<message><source>Most pulses</source><translation>最多脉冲数</translation></message>
<message><source>Most range</source><translation>最大距离</translation></message>
<message><source>Most slew rate</source><translation>最大转动速率</translation></message>
<message><source>Most Sun angle</source><translation>最大太阳角</translation></message>
<message><source>Most thrust</source><translation>最大推力</translation></message>
<message><source>Most Δv</source><translation>最大 Δv</translation></message>
<message><source>Move a phase</source><translation>移动阶段</translation></message>
<message><source>Move the paths</source><translation>调整路径</translation></message>
<message><source>Move the phase &amp;down</source><translation>下移阶段(&amp;D)</translation></message>
<message><source>Move the phase &amp;up</source><translation>上移阶段(&amp;U)</translation></message>
<message><source>mrt is less than 1.0 which indicates the satellite has decayed</source><translation>地心距小于地球半径，卫星已陨落</translation></message>
<message><source>must be 40 km or more below start_altitude_km, as J2 swings the perigee</source><translation>须比 start_altitude_km 低 40 km 以上，因为 J2 使近地点波动</translation></message>
<message><source>must be a finite number</source><translation>须为有限数</translation></message>
<message><source>must be a list</source><translation>须为列表</translation></message>
<message><source>must be a number, without quotes</source><translation>须为数字，不加引号</translation></message>
<message><source>must be a table</source><translation>须为表</translation></message>
<message><source>must be a UTC time or an event; for a number of seconds, use duration_s</source><translation>必须是 UTC 时刻或事件；给定秒数请用 duration_s</translation></message>
<message><source>must be a UTC time or one of {events}</source><translation>必须是 UTC 时刻或以下之一：{events}</translation></message>
<message><source>must be a whole number</source><translation>须为整数</translation></message>
<message><source>must be at least {limit:,.10g}</source><translation>须不小于 {limit:,.10g}</translation></message>
<message><source>must be at most {limit:,.10g}</source><translation>须不大于 {limit:,.10g}</translation></message>
<message><source>must be less than {limit:,.10g}</source><translation>须小于 {limit:,.10g}</translation></message>
<message><source>must be more than {limit:,.10g}</source><translation>须大于 {limit:,.10g}</translation></message>
<message><source>must be text in quotes</source><translation>须为加引号的文本</translation></message>
<message><source>must be text in quotes; for a range, write until = "range" and range_m</source><translation>必须是带引号的文本；按距离结束请写 until = "range" 并给出 range_m</translation></message>
<message><source>must be true or false</source><translation>须为 true 或 false</translation></message>
<message><source>must be {choices}</source><translation>须为 {choices}</translation></message>
<message><source>must differ from start, by less than 1e15</source><translation>须与 start 不同，且相差小于 1e15</translation></message>
<message><source>must have one {column} column</source><translation>须恰有一列 {column}</translation></message>
<message><source>must not be empty</source><translation>不能为空</translation></message>
<message><source>Must visit</source><translation>必须访问</translation></message>
<message><source>m²</source><translation>m²</translation></message>
<message><source>M²; 1 is the diffraction limit.</source><translation>M²；1 为衍射极限。</translation></message>
<message><source>N</source><translation>N</translation></message>
<message><source>N/MW</source><translation>N/MW</translation></message>
<message><source>Name</source><translation>名称</translation></message>
<message><source>Name or service not known</source><translation>未知的名称或服务</translation></message>
<message><source>Name, epoch and dynamics</source><translation>名称、历元和动力学</translation></message>
<message><source>near-apogee</source><translation>远地点附近</translation></message>
<message><source>near-perigee</source><translation>近地点附近</translation></message>
<message><source>nearest</source><translation>最近</translation></message>
<message><source>Nearest safe point to slow down</source><translation>最近的安全减速点</translation></message>
<message><source>needs at least {count} entries</source><translation>至少需要 {count} 项</translation></message>
<message><source>Network is unreachable</source><translation>网络不可达</translation></message>
<message><source>Never visit</source><translation>不得访问</translation></message>
<message><source>new</source><translation>新增</translation></message>
<message><source>next Sun on +R</source><translation>太阳下次位于 +R</translation></message>
<message><source>nm</source><translation>nm</translation></message>
<message><source>nm is less than zero</source><translation>平均运动小于零</translation></message>
<message><source>no</source><translation>否</translation></message>
<message><source>no approach was found; it may be too far or too short for the model</source><translation>未找到抵近方案；对该模型而言距离可能太远或时间太短</translation></message>
<message><source>no burn was found for the hop of {duration:,.0f} s: the linear model's is too far from the real dynamics to be corrected, and the best misses by {miss}; use a nearer point, a shorter time or a transfer phase</source><translation>未找到 {duration:,.0f} s 跳跃所需的机动：线性模型的解与真实动力学相差过大，无法修正，最佳结果仍偏差 {miss}；请改用更近的点、更短的时间或转移阶段</translation></message>
<message><source>no closed orbit has these relative elements about this target</source><translation>相对于此目标，没有闭合轨道具有这组相对轨道根数</translation></message>
<message><source>no element found</source><translation>未找到元素</translation></message>
<message><source>no feasible plan</source><translation>无可行方案</translation></message>
<message><source>No files yet</source><translation>暂无文件</translation></message>
<message><source>no finite burns, however short, were found for the hop of {duration:,.0f} s; change the time or the point</source><translation>对 {duration:,.0f} s 的跳跃，无论点火多短都未找到有限推力解；请修改时间或终点</translation></message>
<message><source>no later burns could rejoin the plan</source><translation>后续点火无法使飞行回到原方案</translation></message>
<message><source>no limit</source><translation>不限</translation></message>
<message><source>No maneuvers.</source><translation>没有机动。</translation></message>
<message><source>no object can be reached from the start in the time, with the {fuel:,.0f} m/s of fuel</source><translation>在给定时间内，用 {fuel:,.0f} m/s 的燃料无法从起点到达任何目标</translation></message>
<message><source>no object with a reward passes the filters, min_perigee_km and the eccentricity limit</source><translation>没有带收益的目标满足筛选条件、min_perigee_km 和偏心率限值</translation></message>
<message><source>No point is checked under the dispersions.</source><translation>各点均未在散布下检查。</translation></message>
<message><source>No recovery copy is being kept: {reason}</source><translation>未保留恢复副本：{reason}</translation></message>
<message><source>no result</source><translation>无结果</translation></message>
<message><source>no safe plan was found, and this is the nearest miss</source><translation>未找到安全方案，所示为最接近的方案</translation></message>
<message><source>No space left on device</source><translation>设备上没有剩余空间</translation></message>
<message><source>no stop</source><translation>不停</translation></message>
<message><source>No such file or directory</source><translation>没有该文件或目录</translation></message>
<message><source>no tour yet</source><translation>尚无巡游</translation></message>
<message><source>no transfer on closed orbits was found, and lifting no single limit gives one ({limits})</source><translation>未找到闭合轨道上的转移方案，放宽任何单个约束也不行（{limits}）</translation></message>
<message><source>no transfer was found for {limits}, nor with 64 times the thrust; try more time or a lower min_perigee_km</source><translation>在 {limits} 下未找到转移方案，推力增至 64 倍也没有；请延长时间或降低 min_perigee_km</translation></message>
<message><source>no-radial</source><translation>无径向</translation></message>
<message><source>Node</source><translation>升交点赤经</translation></message>
<message><source>node</source><translation>升交点赤经</translation></message>
<message><source>Nodes</source><translation>升交点</translation></message>
<message><source>none</source><translation>无</translation></message>
<message><source>none; for a cluster, tcp://HOST:8786</source><translation>无；集群填 tcp://HOST:8786</translation></message>
<message><source>Not a directory</source><translation>不是目录</translation></message>
<message><source>not a readable xlsx workbook ({error})</source><translation>不是可读的 xlsx 工作簿（{error}）</translation></message>
<message><source>Not changed. {reason}</source><translation>未修改。{reason}</translation></message>
<message><source>not checked</source><translation>未检查</translation></message>
<message><source>not run</source><translation>未运行</translation></message>
<message><source>Not used</source><translation>不使用</translation></message>
<message><source>not valid CSV: {reason}</source><translation>不是有效的 CSV：{reason}</translation></message>
<message><source>not valid JSON: the list is cut short</source><translation>不是有效的 JSON：列表不完整</translation></message>
<message><source>not valid JSON: {reason}</source><translation>不是有效的 JSON：{reason}</translation></message>
<message><source>not valid TOML: a value is too long or too deeply nested</source><translation>不是有效的 TOML：某个值过长或嵌套过深</translation></message>
<message><source>not valid TOML: {reason}</source><translation>不是有效的 TOML：{reason}</translation></message>
<message><source>not valid XML: {reason}</source><translation>不是有效的 XML：{reason}</translation></message>
<message><source>not well-formed (invalid token)</source><translation>格式不正确（无效的标记）</translation></message>
<message><source>note</source><translation>提示</translation></message>
<message><source>Notes</source><translation>提示</translation></message>
<message><source>nothing holds them with station keeping off</source><translation>构型保持关闭时容差不起作用</translation></message>
<message><source>Nothing was exported.</source><translation>未导出任何内容。</translation></message>
<message><source>Nothing was fetched.</source><translation>未获取任何内容。</translation></message>
<message><source>Nothing was imported.</source><translation>未导入任何内容。</translation></message>
<message><source>Null for an ellipse too flat to have one.</source><translation>椭圆过于扁平而无此相位时为空。</translation></message>
<message><source>Null if no failure is unsafe.</source><translation>所有失效均安全时为空。</translation></message>
<message><source>number of burns</source><translation>点火次数</translation></message>
<message><source>Object</source><translation>对象</translation></message>
<message><source>object {id:.0f} has been visited before</source><translation>目标 {id:.0f} 已访问过</translation></message>
<message><source>object {id:.0f} is missed</source><translation>未与目标 {id:.0f} 交会</translation></message>
<message><source>object {id:.17g} is not in the catalogue</source><translation>目标 {id:.17g} 不在编目中</translation></message>
<message><source>object {id} has no reward in an rcs_m2 column</source><translation>目标 {id} 在 rcs_m2 列中没有收益</translation></message>
<message><source>object {id} is not visited</source><translation>未访问目标 {id}</translation></message>
<message><source>object {id} is too near min_perigee_km, or its eccentricity is over {limit}</source><translation>目标 {id} 太接近 min_perigee_km，或其偏心率超过 {limit}</translation></message>
<message><source>object {id} is visited twice</source><translation>目标 {id} 被访问了两次</translation></message>
<message><source>object {id} is {days:,.0f} days from the phase's start, over the limit of {limit:g}; change the epoch</source><translation>目标 {id} 的历元距阶段开始 {days:,.0f} 天，超过限值 {limit:g} 天；请修改历元</translation></message>
<message><source>Objects</source><translation>目标数</translation></message>
<message><source>Objects removable</source><translation>可清除目标数</translation></message>
<message><source>Objects screened</source><translation>已筛选目标数</translation></message>
<message><source>Objects with windows</source><translation>有清除窗口的目标数</translation></message>
<message><source>Occurrence</source><translation>第几次</translation></message>
<message><source>Of a circular orbit in any plane.</source><translation>任意轨道面上的圆轨道高度。</translation></message>
<message><source>Of a closed orbit.</source><translation>须为闭合轨道。</translation></message>
<message><source>Of a window.</source><translation>清除窗口的距离上限。</translation></message>
<message><source>Of continuous thrust and finite burns.</source><translation>针对连续推力和有限推力点火。</translation></message>
<message><source>Of its walls.</source><translation>走廊壁的半锥角。</translation></message>
<message><source>Of the first ellipse (c). One that is entered has c = b unless given.</source><translation>初始椭圆的法向振幅（c）。新进入的椭圆若未给定，则 c = b。</translation></message>
<message><source>Of the first ellipse: half its length along track (2b). Left out, the chaser must be on a safety ellipse already.</source><translation>初始椭圆迹向长度的一半（2b）。留空时，追踪器须已处于安全椭圆上。</translation></message>
<message><source>Of the impulses.</source><translation>脉冲发动机的比冲。</translation></message>
<message><source>Of the light.</source><translation>激光的波长。</translation></message>
<message><source>Of the line of sight from the axis, within the length.</source><translation>走廊长度内视线与轴线的夹角。</translation></message>
<message><source>Of the line of sight, inertially.</source><translation>视线在惯性空间的角速率。</translation></message>
<message><source>Of the relative navigation: 1σ on each axis.</source><translation>相对导航误差：各轴 1σ。</translation></message>
<message><source>Of the search's random choices.</source><translation>用于搜索中的随机选择。</translation></message>
<message><source>Of the target, during the fly-around.</source><translation>绕飞期间目标的地影。</translation></message>
<message><source>off</source><translation>关</translation></message>
<message><source>off-orbit hold</source><translation>停泊点偏离轨道</translation></message>
<message><source>on</source><translation>开</translation></message>
<message><source>On arrival, measured along the target's orbit; ahead is positive.</source><translation>到达时的位置，沿目标轨道度量；在前为正。</translation></message>
<message><source>On the circle</source><translation>进入圆周</translation></message>
<message><source>On the coelliptic orbit</source><translation>进入共椭圆轨道</translation></message>
<message><source>On the ellipse</source><translation>进入椭圆</translation></message>
<message><source>One for the whole mission, in place of the phases' own. The nominal flight is held to it where a phase has none.</source><translation>用于整个任务，代替各阶段自己的禁区。阶段未设禁区时，标称轨迹也须满足它。</translation></message>
<message><source>one hop, same time</source><translation>一次跳跃，时间相同</translation></message>
<message><source>one leg must use one engine</source><translation>每段只能用一种发动机</translation></message>
<message><source>one pulse would give it over the limit of 1,000 m/s</source><translation>单个脉冲将超过 1,000 m/s 的限值</translation></message>
<message><source>One seed gives one result, on any number of workers.</source><translation>同一种子给出同一结果，与工作节点数无关。</translation></message>
<message><source>One-impulse centre</source><translation>单脉冲中心</translation></message>
<message><source>only a tour can be exported as sc.txt</source><translation>只有巡游可导出为 sc.txt</translation></message>
<message><source>only a tour has legs to export</source><translation>只有巡游才能分段导出</translation></message>
<message><source>only a two-impulse entry to an ellipse takes time</source><translation>只有双脉冲进入椭圆才需要时间</translation></message>
<message><source>only an impulse can be moved</source><translation>只能移动脉冲</translation></message>
<message><source>only an impulse can be moved, and only within its phase</source><translation>只能移动脉冲，且不能移出所在阶段</translation></message>
<message><source>only the chaser can be given relative to the target</source><translation>只有追踪器可以相对于目标给出</translation></message>
<message><source>Open</source><translation>窗口时长</translation></message>
<message><source>Open &amp;recent</source><translation>最近打开(&amp;R)</translation></message>
<message><source>Open a scenario</source><translation>打开想定</translation></message>
<message><source>Open this &amp;leg as a mission</source><translation>将此段作为任务打开(&amp;L)</translation></message>
<message><source>open-loop</source><translation>开环</translation></message>
<message><source>open-loop burns as planned. retarget corrects at every burn, from a fresh estimate.</source><translation>开环：按计划点火。重新瞄准：每次点火时按新的估计修正。</translation></message>
<message><source>OpenGL is not available, so a ground track stands in for the globe.</source><translation>OpenGL 不可用，以星下点轨迹代替地球视图。</translation></message>
<message><source>Operation not permitted</source><translation>不允许的操作</translation></message>
<message><source>Optics</source><translation>光学参数</translation></message>
<message><source>or say what the columns are in catalogue_options.columns</source><translation>或在 catalogue_options.columns 中说明各列含义</translation></message>
<message><source>Orbits</source><translation>轨道</translation></message>
<message><source>osculating</source><translation>密切根数</translation></message>
<message><source>Other &amp;table (.csv)</source><translation>其他表格 (.csv)(&amp;T)</translation></message>
<message><source>other phases</source><translation>其他阶段</translation></message>
<message><source>Out of plane</source><translation>面外角</translation></message>
<message><source>Out of the plane (°)</source><translation>面外角 (°)</translation></message>
<message><source>Over the whole phase, entry included.</source><translation>在整个阶段内，含进入段。</translation></message>
<message><source>Over three revolutions of coasting from the start.</source><translation>自起点自由飞行三圈期间。</translation></message>
<message><source>Over two revolutions after the end.</source><translation>按结束后的两圈计算。</translation></message>
<message><source>Overlay the plan without the safety limits, or the uncorrected plans</source><translation>叠加不考虑安全约束的方案，或未修正的方案</translation></message>
<message><source>Own sequence</source><translation>自定序列</translation></message>
<message><source>Park the chaser</source><translation>停放追踪器</translation></message>
<message><source>Park the chaser in the target's plane</source><translation>将追踪器置于目标轨道面内</translation></message>
<message><source>part of a name, in ASCII</source><translation>名称的一部分（ASCII 字符）</translation></message>
<message><source>Part of the name</source><translation>名称片段</translation></message>
<message><source>pass</source><translation>通过</translation></message>
<message><source>passes {distance} from the target at {time:,.0f} s and {speed:,.3g} m/s; the least range asked for is {asked}</source><translation>在 {time:,.0f} s 时以 {speed:,.3g} m/s 从距目标 {distance} 处掠过；要求的最小距离为 {asked}</translation></message>
<message><source>passive limit</source><translation>被动安全边界</translation></message>
<message><source>passive safety</source><translation>被动安全</translation></message>
<message><source>passive safety between the moments tried; a shorter drift_s or phase would allow it</source><translation>已试时刻之间的被动安全；缩短 drift_s 或该阶段即可检查</translation></message>
<message><source>passive safety on a tour; open a leg as a mission for that</source><translation>巡游的被动安全；如需检查，请将其中一段作为任务打开</translation></message>
<message><source>passive safety within the docking corridor, where it takes an abort burn to stay clear</source><translation>对接走廊内的被动安全性（此处须靠中止机动避碰）</translation></message>
<message><source>passive safety, as there is no keep_out zone in the phase or in [safety]</source><translation>被动安全：该阶段和 [safety] 中均未给出 keep_out 禁区</translation></message>
<message><source>passively-safe</source><translation>被动安全</translation></message>
<message><source>Paste the two lines here, with or without a name line.</source><translation>在此粘贴两行根数，可带名称行。</translation></message>
<message><source>Peak acceleration</source><translation>峰值加速度</translation></message>
<message><source>Peak thrust</source><translation>峰值推力</translation></message>
<message><source>Perigee</source><translation>近地点</translation></message>
<message><source>perigee</source><translation>近地点</translation></message>
<message><source>Perigee by Gauss's equations</source><translation>高斯方程给出的近地点</translation></message>
<message><source>Perigee drop</source><translation>近地点降幅</translation></message>
<message><source>perigee {perigee:,.1f} km after {pulses:,} pulses (burn-up at {limit:g} km)</source><translation>{pulses:,} 个脉冲后近地点为 {perigee:,.1f} km（{limit:g} km 处烧毁）</translation></message>
<message><source>Period</source><translation>周期</translation></message>
<message><source>Permission denied</source><translation>权限不足</translation></message>
<message><source>perturbed eccentricity is outside the range 0.0 to 1.0</source><translation>受摄偏心率不在 0 至 1 之间</translation></message>
<message><source>Phase</source><translation>阶段</translation></message>
<message><source>phase</source><translation>相位</translation></message>
<message><source>Phase ahead of target (°)</source><translation>超前目标的相位 (°)</translation></message>
<message><source>Phase angle</source><translation>相位角</translation></message>
<message><source>Phase angle limit</source><translation>相位角限值</translation></message>
<message><source>Phase angles lit all year</source><translation>全年顺光的相位角</translation></message>
<message><source>Phase angles lit on the date</source><translation>当日顺光的相位角</translation></message>
<message><source>Phase from the Sun (°)</source><translation>相对太阳的相位 (°)</translation></message>
<message><source>Phase sweep</source><translation>相位扫描</translation></message>
<message><source>phase {number} ({name}): {reason}</source><translation>阶段 {number}（{name}）：{reason}</translation></message>
<message><source>phase {number} and all that follows, as it has not been planned</source><translation>阶段 {number} 及其后的全部内容：尚未规划</translation></message>
<message><source>Phase {number} overrides: {keys}</source><translation>阶段 {number} 覆盖了：{keys}</translation></message>
<message><source>Phase {number}, as flown: {miss}.</source><translation>阶段 {number} 的外推结果：{miss}。</translation></message>
<message><source>Phase {number}: {label}</source><translation>阶段 {number}：{label}</translation></message>
<message><source>phase {number}: {text}</source><translation>阶段 {number}：{text}</translation></message>
<message><source>Plan for safety</source><translation>按安全约束规划</translation></message>
<message><source>planar</source><translation>共面</translation></message>
<message><source>planar: c = 0. tilted: ψ = 0, c = b unless given. constant-range: ψ = 0, c = √3 b. passively-safe: ψ = 90° (e/i separation, never crosses the V-bar), c = b unless given.</source><translation>共面：c = 0。倾斜：ψ = 0，未给出时 c = b。等距：ψ = 0，c = √3 b。被动安全：ψ = 90°（e/i 分离，不穿越 V-bar），未给出时 c = b。</translation></message>
<message><source>plane change</source><translation>轨道面改变</translation></message>
<message><source>plane-crossing</source><translation>轨道面交线</translation></message>
<message><source>planner's choice</source><translation>由规划器选择</translation></message>
<message><source>Planning</source><translation>正在规划</translation></message>
<message><source>Planning margin</source><translation>规划余量</translation></message>
<message><source>Planning round the safety limits</source><translation>正在按安全约束规划</translation></message>
<message><source>Planning: {kind}</source><translation>正在规划：{kind}</translation></message>
<message><source>Planning…</source><translation>正在规划…</translation></message>
<message><source>Play</source><translation>播放</translation></message>
<message><source>Play the flight with the slider, read the &lt;b&gt;Checks&lt;/b&gt; tab, then use &lt;b&gt;File ▸ Export&lt;/b&gt;.</source><translation>用滑块回放飞行，查看&lt;b&gt;检查&lt;/b&gt;页，再用&lt;b&gt;文件 ▸ 导出&lt;/b&gt;。</translation></message>
<message><source>Plots</source><translation>曲线</translation></message>
<message><source>plots</source><translation>曲线</translation></message>
<message><source>PNG image</source><translation>PNG 图像</translation></message>
<message><source>Pointing error</source><translation>指向误差</translation></message>
<message><source>Points</source><translation>点数</translation></message>
<message><source>Points: {tally}.</source><translation>各点：{tally}。</translation></message>
<message><source>Port radius</source><translation>对接口半径</translation></message>
<message><source>Position</source><translation>位置</translation></message>
<message><source>Position error</source><translation>位置误差</translation></message>
<message><source>Position, velocity</source><translation>位置、速度</translation></message>
<message><source>potential</source><translation>按势函数</translation></message>
<message><source>Preset</source><translation>预设</translation></message>
<message><source>Press Run (F5) to do the study.</source><translation>按“运行”（F5）进行权衡研究。</translation></message>
<message><source>Press Run (F5) to plan</source><translation>按“运行”（F5）进行规划</translation></message>
<message><source>Press Run (F5) to plan.</source><translation>按“运行”（F5）进行规划。</translation></message>
<message><source>Propagating the catalogue</source><translation>正在外推编目</translation></message>
<message><source>propellant</source><translation>推进剂</translation></message>
<message><source>Propellant (kg)</source><translation>推进剂 (kg)</translation></message>
<message><source>Propulsion</source><translation>推进方式</translation></message>
<message><source>Propulsions</source><translation>推进方式对比</translation></message>
<message><source>Pulse</source><translation>脉冲</translation></message>
<message><source>Pulse energy</source><translation>脉冲能量</translation></message>
<message><source>Pulse rate</source><translation>脉冲频率</translation></message>
<message><source>Pulses</source><translation>脉冲</translation></message>
<message><source>Push</source><translation>作用方向</translation></message>
<message><source>Put the chaser a little below the target and 30° behind it.</source><translation>把追踪器放在目标略下方、后方 30° 处。</translation></message>
<message><source>Quick phases follow your edits. Transfers, tours, errors and studies wait for &lt;b&gt;Run&lt;/b&gt; (F5).</source><translation>快速阶段随编辑更新；转移、巡游、误差分析和权衡研究需按&lt;b&gt;运行&lt;/b&gt;（F5）。</translation></message>
<message><source>R, T, N from the target (chaser only).</source><translation>相对于目标的 R、T、N（仅追踪器）。</translation></message>
<message><source>R, T, N in the rotating frame (chaser only).</source><translation>旋转坐标系中的 R、T、N（仅追踪器）。</translation></message>
<message><source>R, T, N of the point to stop at.</source><translation>停泊点的 R、T、N。</translation></message>
<message><source>R, T, N of the tip, where each burn is; the loop bulges towards the V-bar.</source><translation>尖点的 R、T、N，每次在此点火；环向 V-bar 一侧凸出。</translation></message>
<message><source>R, T, N. Left out, where the chaser is.</source><translation>R、T、N。留空则为追踪器当前位置。</translation></message>
<message><source>R-bar approach</source><translation>R-bar 逼近</translation></message>
<message><source>R-bar crossing</source><translation>穿越 R-bar</translation></message>
<message><source>RAAN (rad)</source><translation>升交点赤经 (rad)</translation></message>
<message><source>RAAN (°)</source><translation>升交点赤经 (°)</translation></message>
<message><source>RAAN, with {rate:.3f}°/day of drift removed (°)</source><translation>升交点赤经，已扣除 {rate:.3f}°/天的漂移 (°)</translation></message>
<message><source>Radial ({unit})</source><translation>径向 ({unit})</translation></message>
<message><source>Radial error when coasting (m)</source><translation>自由飞行的径向误差 (m)</translation></message>
<message><source>radial hop, half a revolution</source><translation>径向跳跃，半圈</translation></message>
<message><source>Radial, on the first leg.</source><translation>第一段的径向分量。</translation></message>
<message><source>Radially, over all the loops.</source><translation>所有环的径向范围。</translation></message>
<message><source>Radius</source><translation>半径</translation></message>
<message><source>radius</source><translation>半径</translation></message>
<message><source>Radius.</source><translation>半径。</translation></message>
<message><source>Range</source><translation>距离</translation></message>
<message><source>range</source><translation>距离</translation></message>
<message><source>Range (km)</source><translation>距离 (km)</translation></message>
<message><source>Range (m)</source><translation>距离 (m)</translation></message>
<message><source>Range on arrival</source><translation>到达时距离</translation></message>
<message><source>Range when first unsafe</source><translation>首次不安全时的距离</translation></message>
<message><source>Range {distance}, speed {speed:,.3f} m/s</source><translation>距离 {distance}，速度 {speed:,.3f} m/s</translation></message>
<message><source>Rank</source><translation>排名</translation></message>
<message><source>Ranking</source><translation>排名</translation></message>
<message><source>RCS (m²)</source><translation>RCS (m²)</translation></message>
<message><source>Re&amp;move the selected item</source><translation>删除所选项(&amp;M)</translation></message>
<message><source>Read-only file system</source><translation>只读文件系统</translation></message>
<message><source>Reading the orbits</source><translation>正在读取轨道</translation></message>
<message><source>Reading…</source><translation>正在读取…</translation></message>
<message><source>rectilinear</source><translation>直角坐标</translation></message>
<message><source>Refine</source><translation>修正</translation></message>
<message><source>Reflectivity</source><translation>光压系数</translation></message>
<message><source>Relative eccentricity and inclination vectors</source><translation>相对偏心率矢量与相对倾角矢量</translation></message>
<message><source>Relative eccentricity vector, 90° past the node.</source><translation>相对偏心率矢量，升交点后 90° 方向的分量。</translation></message>
<message><source>Relative eccentricity vector, towards the node.</source><translation>相对偏心率矢量，升交点方向的分量。</translation></message>
<message><source>Relative inclination vector: a Δi.</source><translation>相对倾角矢量：a Δi。</translation></message>
<message><source>Relative inclination vector: a ΔΩ sin i.</source><translation>相对倾角矢量：a ΔΩ sin i。</translation></message>
<message><source>Relative mean longitude; ahead is positive.</source><translation>相对平经度；在前为正。</translation></message>
<message><source>Relative motion</source><translation>相对运动</translation></message>
<message><source>relative motion</source><translation>相对运动</translation></message>
<message><source>Relative orbital elements</source><translation>相对轨道根数</translation></message>
<message><source>Relative semi-major axis; it makes the chaser drift.</source><translation>相对半长轴；它使追踪器漂移。</translation></message>
<message><source>Relative to target</source><translation>相对于目标</translation></message>
<message><source>relative-elements</source><translation>相对轨道根数</translation></message>
<message><source>Remove</source><translation>删除</translation></message>
<message><source>Remove a phase</source><translation>删除阶段</translation></message>
<message><source>Remove an analysis</source><translation>删除分析</translation></message>
<message><source>Remove burns</source><translation>删除点火</translation></message>
<message><source>Remove the selected burns</source><translation>删除所选点火</translation></message>
<message><source>Remove this row</source><translation>删除此行</translation></message>
<message><source>Removed</source><translation>已清除</translation></message>
<message><source>rendezvous</source><translation>交会</translation></message>
<message><source>Replace the legs with the quickest safe ones to the same end, no faster than now.</source><translation>用到同一终点的最快安全分段替换现有分段，速度不超过当前值。</translation></message>
<message><source>Report abort at</source><translation>给出中止脉冲</translation></message>
<message><source>Report how many days the chaser stays inside.</source><translation>给出追踪器留在其内的天数。</translation></message>
<message><source>Report the abort burn for this time after the phase's start.</source><translation>给出阶段开始后此时刻的中止脉冲。</translation></message>
<message><source>Require passive safety</source><translation>要求被动安全</translation></message>
<message><source>Results</source><translation>结果</translation></message>
<message><source>retarget</source><translation>重新瞄准</translation></message>
<message><source>Retarget later burns</source><translation>重新瞄准后续点火</translation></message>
<message><source>Retargeting burn</source><translation>重新瞄准点火</translation></message>
<message><source>retrograde</source><translation>逆速度方向</translation></message>
<message><source>retrograde is an ideal, for comparison.</source><translation>逆速度方向是供对比的理想情形。</translation></message>
<message><source>Rev</source><translation>圈次</translation></message>
<message><source>Reverse</source><translation>反向</translation></message>
<message><source>Revolutions</source><translation>圈数</translation></message>
<message><source>Revolutions of the chaser before it may burn.</source><translation>追踪器可点火之前须飞过的圈数。</translation></message>
<message><source>Revolutions of the chaser between burns.</source><translation>两次点火之间追踪器飞过的圈数。</translation></message>
<message><source>revs</source><translation>圈</translation></message>
<message><source>Reward</source><translation>收益</translation></message>
<message><source>Reward (m²)</source><translation>收益 (m²)</translation></message>
<message><source>Right ascension of the ascending node.</source><translation>升交点的赤经。</translation></message>
<message><source>Right-click to force or exclude.</source><translation>右击可指定必访或排除。</translation></message>
<message><source>row {row}: {rule}</source><translation>第 {row} 行：{rule}</translation></message>
<message><source>Rows of the maneuver table.</source><translation>机动表的行数。</translation></message>
<message><source>Rows: {count:,}.</source><translation>共 {count:,} 行。</translation></message>
<message><source>rtn</source><translation>RTN</translation></message>
<message><source>Run</source><translation>运行</translation></message>
<message><source>Run (F5) does the analyses</source><translation>按“运行”（F5）进行分析</translation></message>
<message><source>runs out in “{burn}” at {time:,.0f} s; {mass:,.2f} kg short</source><translation>在“{burn}”（{time:,.0f} s）耗尽；缺 {mass:,.2f} kg</translation></message>
<message><source>s</source><translation>s</translation></message>
<message><source>safe drift</source><translation>安全漂移</translation></message>
<message><source>Safety</source><translation>安全性</translation></message>
<message><source>Safety (all phases)</source><translation>安全性（所有阶段）</translation></message>
<message><source>Safety burn</source><translation>安全机动</translation></message>
<message><source>Samples</source><translation>样本数</translation></message>
<message><source>Samples that need no more (%)</source><translation>累积样本比例 (%)</translation></message>
<message><source>samples, 3σ</source><translation>样本，3σ</translation></message>
<message><source>SATCAT</source><translation>SATCAT</translation></message>
<message><source>Save &amp;as…</source><translation>另存为(&amp;A)…</translation></message>
<message><source>Save the changes to {name}?</source><translation>是否保存对 {name} 的修改？</translation></message>
<message><source>Save the scenario</source><translation>保存想定</translation></message>
<message><source>Scenarios (*.toml)</source><translation>想定 (*.toml)</translation></message>
<message><source>Schedule</source><translation>点火计划</translation></message>
<message><source>Screening a synthetic catalogue with a laser platform</source><translation>用激光平台筛选合成编目</translation></message>
<message><source>Screening object {number:,} of {count:,}</source><translation>正在筛选第 {number:,} 个目标，共 {count:,} 个</translation></message>
<message><source>Search</source><translation>搜索</translation></message>
<message><source>search</source><translation>搜索</translation></message>
<message><source>Search by name or number, or compare: perigee&gt;700</source><translation>按名称或编号搜索，也可比较：perigee&gt;700</translation></message>
<message><source>Search tasks</source><translation>搜索任务数</translation></message>
<message><source>Search time</source><translation>搜索时间</translation></message>
<message><source>Search time (s)</source><translation>搜索时间 (s)</translation></message>
<message><source>Searching: {best}</source><translation>正在搜索：{best}</translation></message>
<message><source>second derivative of the mean motion</source><translation>平均运动二阶导数</translation></message>
<message><source>Second engine</source><translation>第二发动机</translation></message>
<message><source>Second input</source><translation>第二输入量</translation></message>
<message><source>Seed</source><translation>随机种子</translation></message>
<message><source>Seeking the earliest arrival</source><translation>正在搜索最早到达时刻</translation></message>
<message><source>Seeking the event</source><translation>正在搜索事件</translation></message>
<message><source>Select &lt;b&gt;Target&lt;/b&gt; and &lt;b&gt;Chaser&lt;/b&gt; and enter their orbits, or drop in a TLE, OMM, OPM or OEM.</source><translation>选择&lt;b&gt;目标&lt;/b&gt;和&lt;b&gt;追踪器&lt;/b&gt;并输入轨道，或拖入 TLE、OMM、OPM、OEM 文件。</translation></message>
<message><source>Semi-axes in R, T and N.</source><translation>R、T、N 方向的半轴。</translation></message>
<message><source>Semi-major axis</source><translation>半长轴</translation></message>
<message><source>semi-major axis</source><translation>半长轴</translation></message>
<message><source>semilatus rectum is less than zero</source><translation>半通径小于零</translation></message>
<message><source>Sequence</source><translation>序列</translation></message>
<message><source>Set “{key}”</source><translation>设置“{key}”</translation></message>
<message><source>Settings</source><translation>设置</translation></message>
<message><source>several objects are named “{name}”</source><translation>有多个对象名为“{name}”</translation></message>
<message><source>SGP4 cannot carry this element set from {start} to {end} ({reason})</source><translation>SGP4 无法把这组根数从 {start} 外推到 {end}（{reason}）</translation></message>
<message><source>Show all of it, not only its close part</source><translation>显示全程，而不只是近距离部分</translation></message>
<message><source>Show the drifts after a loss of thrust</source><translation>显示失去推力后的漂移轨迹</translation></message>
<message><source>Shown in the mission list and in exports.</source><translation>显示在任务列表和导出文件中。</translation></message>
<message><source>Single pulse apogee</source><translation>单脉冲远地点</translation></message>
<message><source>Single pulse perigee</source><translation>单脉冲近地点</translation></message>
<message><source>Size</source><translation>尺寸</translation></message>
<message><source>size</source><translation>大小</translation></message>
<message><source>Size of the acceleration (mm/s²)</source><translation>加速度大小 (mm/s²)</translation></message>
<message><source>Size of the ellipse (m)</source><translation>椭圆尺寸 (m)</translation></message>
<message><source>Skip bad rows</source><translation>略过错误行</translation></message>
<message><source>skipped {rows}</source><translation>已略过 {rows}</translation></message>
<message><source>Solving the approach</source><translation>正在求解抵近</translation></message>
<message><source>Solving the legs</source><translation>正在求解各段</translation></message>
<message><source>Solving the legs comes on top of it.</source><translation>求解各段的时间另计。</translation></message>
<message><source>Solving the scheduled burns</source><translation>正在求解计划的点火</translation></message>
<message><source>spacing</source><translation>间隔</translation></message>
<message><source>Specific impulse</source><translation>比冲</translation></message>
<message><source>Speed</source><translation>速度</translation></message>
<message><source>Speed (m/s)</source><translation>速度 (m/s)</translation></message>
<message><source>Speed against range (m/s)</source><translation>速度随距离的变化 (m/s)</translation></message>
<message><source>Speed of play</source><translation>播放速度</translation></message>
<message><source>Speed profile</source><translation>速度剖面</translation></message>
<message><source>Sphere</source><translation>球</translation></message>
<message><source>Spiral approach</source><translation>螺旋接近</translation></message>
<message><source>stale</source><translation>已过时</translation></message>
<message><source>Stale: these are an earlier plan's.</source><translation>已过时：这是先前方案的机动。</translation></message>
<message><source>Stale: these are the checks of an earlier plan. Press Run (F5).</source><translation>已过时：这是先前方案的检查结果。请按“运行”（F5）。</translation></message>
<message><source>Start</source><translation>开始</translation></message>
<message><source>Start altitude</source><translation>初始高度</translation></message>
<message><source>Start angle</source><translation>起始角</translation></message>
<message><source>Start range</source><translation>起始距离</translation></message>
<message><source>Start the walk</source><translation>开始漂移</translation></message>
<message><source>Station keeping</source><translation>构型保持</translation></message>
<message><source>station keeping</source><translation>构型保持</translation></message>
<message><source>Stay</source><translation>停留</translation></message>
<message><source>stays put</source><translation>不漂移</translation></message>
<message><source>still inside after {days:g} days</source><translation>{days:g} 天后仍在其内</translation></message>
<message><source>Stop</source><translation>停止</translation></message>
<message><source>Stop at its end for this long. Left out, there is no stop.</source><translation>在终点停泊的时长。留空则不停。</translation></message>
<message><source>Stop at the end</source><translation>终点停止</translation></message>
<message><source>Stop the walk</source><translation>停止漂移</translation></message>
<message><source>Straight runs at constant speed.</source><translation>匀速直线段。</translation></message>
<message><source>Straight V-bar approach from 2 km to 24 m</source><translation>从 2 km 到 24 m 的 V-bar 直线逼近</translation></message>
<message><source>strays up to {distance} from its height (limit {limit})</source><translation>偏离设定高度差最多 {distance}（限值 {limit}）</translation></message>
<message><source>strays up to {distance} from its point (limit {limit})</source><translation>最大偏离停泊点 {distance}（限值 {limit}）</translation></message>
<message><source>Study</source><translation>权衡</translation></message>
<message><source>study</source><translation>权衡研究</translation></message>
<message><source>study.metric: “{metric}” was not measured; there are {measured}</source><translation>study.metric：未测得“{metric}”；可用的有 {measured}</translation></message>
<message><source>Such as gbk or cp1252.</source><translation>如 gbk 或 cp1252。</translation></message>
<message><source>Sun</source><translation>太阳</translation></message>
<message><source>Sun angle (°)</source><translation>太阳角 (°)</translation></message>
<message><source>Sun angle (°); eclipses shaded</source><translation>太阳角 (°)；阴影为地影</translation></message>
<message><source>Sun angle up to {angle:.1f}° (limit {limit:g}°)</source><translation>太阳角最大 {angle:.1f}°（限值 {limit:g}°）</translation></message>
<message><source>Sun declination</source><translation>太阳赤纬</translation></message>
<message><source>Sunlit fly-around of a geostationary satellite over 165 E</source><translation>顺光绕飞东经 165° 的地球静止卫星</translation></message>
<message><source>Sunlit inspection</source><translation>顺光巡视</translation></message>
<message><source>Sweep the inclination</source><translation>扫描倾角</translation></message>
<message><source>Sweep the phase</source><translation>扫描相位</translation></message>
<message><source>switch {number}</source><translation>切换点 {number}</translation></message>
<message><source>syntax error</source><translation>语法错误</translation></message>
<message><source>Tables</source><translation>表格</translation></message>
<message><source>Take an object as the target</source><translation>将该物体设为目标</translation></message>
<message><source>Taken as constant.</source><translation>视为常量。</translation></message>
<message><source>takes at most {count} characters</source><translation>最多 {count} 个字符</translation></message>
<message><source>takes at most {count} entries</source><translation>最多 {count} 项</translation></message>
<message><source>takes more than half of duration_days</source><translation>超过 duration_days 的一半</translation></message>
<message><source>takes {needed:,.0f} m/s</source><translation>需要 {needed:,.0f} m/s</translation></message>
<message><source>tangential hop, one revolution</source><translation>切向跳跃，一圈</translation></message>
<message><source>Target</source><translation>目标</translation></message>
<message><source>target</source><translation>目标</translation></message>
<message><source>target eccentricity {e:.4f} (limit {e_limit}), range {share:.2%} of the orbit's radius (limit {share_limit:.0%})</source><translation>目标偏心率 {e:.4f}（限值 {e_limit}），距离为轨道半径的 {share:.2%}（限值 {share_limit:.0%}）</translation></message>
<message><source>Target's ephemeris</source><translation>目标星历</translation></message>
<message><source>Teardrop</source><translation>水滴悬停</translation></message>
<message><source>Temporary failure in name resolution</source><translation>域名解析暂时失败</translation></message>
<message><source>That engine's specific impulse.</source><translation>电推力器的比冲。</translation></message>
<message><source>the ablation threshold's range</source><translation>烧蚀阈值对应的距离</translation></message>
<message><source>The along-track position at which the drift begins, measured along the target's orbit.</source><translation>漂移起点的迹向位置，沿目标轨道度量。</translation></message>
<message><source>The along-track position at which the drift ends.</source><translation>漂移终点的迹向位置。</translation></message>
<message><source>The amplitude shrinks or grows to this on the way.</source><translation>振幅在途中缩小或增大到此值。</translation></message>
<message><source>the angle to the velocity ({angle:.1f}°, which must be over 90°)</source><translation>与速度的夹角（{angle:.1f}°，须大于 90°）</translation></message>
<message><source>The apex is at the target.</source><translation>顶点在目标处。</translation></message>
<message><source>the apogee is beyond the limit of {limit:,.0f} km</source><translation>远地点超过 {limit:,.0f} km 的限值</translation></message>
<message><source>the approach cone on a tour; open a leg as a mission for that</source><translation>巡游的逼近走廊；如需检查，请将其中一段作为任务打开</translation></message>
<message><source>the best pass came to {distance:,.1f} km at {time:,.0f} s, and failed {limit} ({reach:,.1f} km)</source><translation>最佳交会在 {time:,.0f} s 时接近到 {distance:,.1f} km，不满足 {limit}（{reach:,.1f} km）</translation></message>
<message><source>the best pass was in range, {distance:,.1f} km at {time:,.0f} s, but failed {limits}</source><translation>最佳交会在作用距离内（{distance:,.1f} km，{time:,.0f} s），但不满足 {limits}</translation></message>
<message><source>The best tour of each.</source><translation>各推进方式的最佳巡游。</translation></message>
<message><source>The budget.</source><translation>速度增量预算。</translation></message>
<message><source>The cap on thrust.</source><translation>推力上限。</translation></message>
<message><source>the centre strays by {centre} (limit {centre_limit}), the length by {length} ({length_limit}), the height by {height} ({height_limit})</source><translation>中心偏差 {centre}（限值 {centre_limit}），半长轴偏差 {length}（{length_limit}），法向振幅偏差 {height}（{height_limit}）</translation></message>
<message><source>The centre's mean rate between the first revolution and the last; positive ahead.</source><translation>第一圈与最后一圈之间中心的平均速率；向前为正。</translation></message>
<message><source>The chaser is now below the target and 30° behind it.</source><translation>追踪器现位于目标下方、后方 30° 处。</translation></message>
<message><source>the chaser is on the orbit at {position:,.0f} m, and drifts away from to_m; give along_track_m, or a height_m of the other sign</source><translation>追踪器在 {position:,.0f} m 处位于该轨道上，漂移方向背离 to_m；请给出 along_track_m，或改变 height_m 的符号</translation></message>
<message><source>the chaser is {distance:,.0f} km from the target; put a transfer phase first</source><translation>追踪器距目标 {distance:,.0f} km；请先添加转移阶段</translation></message>
<message><source>the chaser starts inside the keep-out zone, at ({place}) m</source><translation>追踪器的起点 ({place}) m 在禁区内</translation></message>
<message><source>the chaser's</source><translation>同追踪器</translation></message>
<message><source>the chaser's orbit file</source><translation>追踪器的轨道文件</translation></message>
<message><source>the chaser's orbit is circular, so it has no perigee or apogee; give a time</source><translation>追踪器的轨道是圆轨道，没有近地点和远地点；请给出时间</translation></message>
<message><source>the chaser's orbit is equatorial, so it has no nodes; give a time</source><translation>追踪器的轨道是赤道轨道，没有交点；请给出时间</translation></message>
<message><source>The chaser's radius, less the equator's.</source><translation>追踪器的地心距减去赤道半径。</translation></message>
<message><source>The chaser's revolution, counted from 0 at the phase's start.</source><translation>追踪器的圈次，阶段开始时为 0。</translation></message>
<message><source>the chaser's TLE</source><translation>追踪器的 TLE</translation></message>
<message><source>the checksum is {written} but the line adds up to {total}</source><translation>校验和为 {written}，但按该行计算应为 {total}</translation></message>
<message><source>The closest approach. Click to go to that moment.</source><translation>最近接近点。单击可跳到该时刻。</translation></message>
<message><source>the cluster failed or had no workers, so some of the work was done on this machine</source><translation>集群故障或没有工作节点，部分计算已在本机完成</translation></message>
<message><source>The cone binds only within this range.</source><translation>走廊只在此距离内起作用。</translation></message>
<message><source>The debris's osculating altitude after the last pulse.</source><translation>末个脉冲后碎片的密切高度。</translation></message>
<message><source>The design method that `auto` stood for.</source><translation>“自动”实际选用的设计方法。</translation></message>
<message><source>The design's radial acceleration: cw is −2nẏ; exact adds −ẏ²/r.</source><translation>设计的径向加速度：cw 为 −2nẏ；精确式另加 −ẏ²/r。</translation></message>
<message><source>The direction in which it opens from the target.</source><translation>从目标出发的开口方向。</translation></message>
<message><source>The direction in which it opens.</source><translation>走廊张开的方向。</translation></message>
<message><source>the dispersions, as the Monte Carlo has not been run</source><translation>散布：尚未运行蒙特卡罗仿真</translation></message>
<message><source>The distance from the target to stop at, on the way in or out.</source><translation>与目标相距此值时结束，接近或远离均可。</translation></message>
<message><source>the drift does not reach to_m within {limit:,.0f} s; a height_m further from 0 drifts faster</source><translation>漂移在 {limit:,.0f} s 内到不了 to_m；height_m 的绝对值越大，漂移越快</translation></message>
<message><source>the drifts from {count:,} moments clear the zone, the nearest by {clearance:,.2f} m</source><translation>{count:,} 个时刻的失效漂移均未进入禁区，最小余量 {clearance:,.2f} m</translation></message>
<message><source>the dry mass, as the propellant is unknown without the chaser's {key}</source><translation>干质量：未给出追踪器的 {key}，无法计算推进剂</translation></message>
<message><source>The Earth blocks a beam that goes lower.</source><translation>更低的光束会被地球遮挡。</translation></message>
<message><source>the Earth's rotation is not yet known for this date, so an ITRF position may be 500 m off</source><translation>该日期的地球自转参数尚未确定，ITRF 位置可能有 500 m 误差</translation></message>
<message><source>The electric engine's greatest thrust.</source><translation>电推力器的最大推力。</translation></message>
<message><source>The electric engine's greatest.</source><translation>电推力器的最大推力。</translation></message>
<message><source>The electric engine's specific impulse.</source><translation>电推力器的比冲。</translation></message>
<message><source>The ellipse shrinks or grows to this on the way.</source><translation>椭圆在途中缩小或增大到此值。</translation></message>
<message><source>The ellipse to enter with two impulses. Without it the chaser keeps the one it is on.</source><translation>用双脉冲进入的椭圆。不给则保持当前椭圆。</translation></message>
<message><source>the end moves by {distance}, and Δv changes by {dv:+z,.4f} m/s</source><translation>终点移动 {distance}，Δv 变化 {dv:+z,.4f} m/s</translation></message>
<message><source>The entry that `auto` stood for.</source><translation>“自动”实际选用的进入方式。</translation></message>
<message><source>the epoch's day of the year is not between 1 and 366</source><translation>历元的年积日不在 1 至 366 之间</translation></message>
<message><source>the errors throw some samples off any orbit; make them smaller</source><translation>误差使部分样本脱离轨道；请减小误差</translation></message>
<message><source>the event must be 0, 1 or 2</source><translation>事件须为 0、1 或 2</translation></message>
<message><source>the event “{event}” does not come within max_duration_days = {days:g}</source><translation>在 max_duration_days = {days:g} 内未出现事件“{event}”</translation></message>
<message><source>the file has no rows</source><translation>文件没有数据行</translation></message>
<message><source>the file holds several objects</source><translation>文件含多个对象</translation></message>
<message><source>the file is binary, not text</source><translation>文件是二进制的，不是文本</translation></message>
<message><source>the file is binary, or its text is not {encoding}</source><translation>文件是二进制的，或其编码不是 {encoding}</translation></message>
<message><source>The first 20 spans in which a failure leads into the zone.</source><translation>失效会导致进入禁区的前 20 个时段。</translation></message>
<message><source>The first pulse, after the phase's start.</source><translation>首个脉冲的时刻，自阶段开始起算。</translation></message>
<message><source>the first row must be a circular orbit at {altitude:g} km</source><translation>第一行须为高度 {altitude:g} km 的圆轨道</translation></message>
<message><source>the first row must be at t = 0</source><translation>第一行须为 t = 0</translation></message>
<message><source>the flight is {depth:,.2f} m inside it at {time:,.0f} s</source><translation>在 {time:,.0f} s 时深入禁区 {depth:,.2f} m</translation></message>
<message><source>the flight stays beyond its length, or at its apex</source><translation>飞行轨迹始终在其长度之外，或位于其顶点</translation></message>
<message><source>The flight's least distance from the zone; negative inside.</source><translation>飞行轨迹距禁区的最小距离；在禁区内为负。</translation></message>
<message><source>The fly-around ellipse to arrive on.</source><translation>要到达的绕飞椭圆。</translation></message>
<message><source>The fly-around. An angle left out is chosen for the best light.</source><translation>绕飞椭圆。留空的角度按最佳光照选取。</translation></message>
<message><source>the fuel gives {fuel:,.0f} m/s, and the best tour found {cost}</source><translation>燃料可提供 {fuel:,.0f} m/s，而找到的最佳巡游{cost}</translation></message>
<message><source>the full force model</source><translation>全力模型</translation></message>
<message><source>The goal. It may be left out where its own key is given.</source><translation>转移的终点。已给出相应的终点参数时可留空。</translation></message>
<message><source>the header must have one {column} column, {advice}</source><translation>表头须恰有一列 {column}，{advice}</translation></message>
<message><source>the inclination is over 180°</source><translation>倾角超过 180°</translation></message>
<message><source>The laser and the fragment, from which Δv follows and falls with range.</source><translation>激光和碎片的参数；Δv 由此算出，并随距离减小。</translation></message>
<message><source>the laser fires in {count}</source><translation>激光在其中 {count} 个窗口内发射</translation></message>
<message><source>The last release is no later.</source><translation>最后一次释放不晚于此。</translation></message>
<message><source>the last row must be a release</source><translation>最后一行须为释放</translation></message>
<message><source>The least of any drift; negative inside the zone.</source><translation>所有漂移轨迹中的最小值；在禁区内为负。</translation></message>
<message><source>the leg from {start:,.1f} to {end:,.1f} m goes through the target</source><translation>从 {start:,.1f} 到 {end:,.1f} m 的分段穿过目标</translation></message>
<message><source>the leg starts at {start:,.1f} m, so it has no length</source><translation>该段起点就在 {start:,.1f} m，长度为零</translation></message>
<message><source>the mass should be {mass:.6f} kg</source><translation>质量应为 {mass:.6f} kg</translation></message>
<message><source>the mass, {mass:.4f} kg, is below the dry mass of {dry:g} kg</source><translation>质量 {mass:.4f} kg 低于干质量 {dry:g} kg</translation></message>
<message><source>the mean motion is zero</source><translation>平均运动为零</translation></message>
<message><source>The mean relative elements to arrive with.</source><translation>到达时的平均相对轨道根数。</translation></message>
<message><source>The metric to plot</source><translation>要绘制的指标</translation></message>
<message><source>The mirror's diameter.</source><translation>反射镜的直径。</translation></message>
<message><source>The mission's epoch is now the target's, {epoch} UTC.</source><translation>任务历元已改为目标的历元 {epoch} UTC。</translation></message>
<message><source>The mission's epoch is now the TLE's, {epoch} UTC.</source><translation>任务历元已改为 TLE 的历元 {epoch} UTC。</translation></message>
<message><source>The mission's title.</source><translation>任务的标题。</translation></message>
<message><source>the model's</source><translation>随模型</translation></message>
<message><source>The most legs that it may use.</source><translation>最多可用的段数。</translation></message>
<message><source>the move would take a body off any closed orbit; make it smaller or slower</source><translation>该机动会使飞行器脱离闭合轨道；请减小幅度或放慢速度</translation></message>
<message><source>the name must end in one of {endings}</source><translation>文件名须以下列之一结尾：{endings}</translation></message>
<message><source>The next eight.</source><translation>此后的八次。</translation></message>
<message><source>The objects' ids, in order.</source><translation>按顺序排列的目标编号。</translation></message>
<message><source>the OEM has no segment</source><translation>OEM 没有数据段</translation></message>
<message><source>the OEM would hold more than the limit of {most:,} states</source><translation>OEM 的状态数将超过限值 {most:,}</translation></message>
<message><source>the only one</source><translation>唯一对象</translation></message>
<message><source>the orbit at that height goes inside the Earth</source><translation>该高度差处的轨道穿入地球</translation></message>
<message><source>the orbit goes inside the Earth</source><translation>轨道进入地球内部</translation></message>
<message><source>the orbit goes inside the Earth, or beyond 1,000,000 km</source><translation>轨道进入地球内部，或超出 1,000,000 km</translation></message>
<message><source>the orbit goes inside the Earth: its perigee is {perigee:,.1f} km from the centre, and the Earth's radius is {radius:,} km</source><translation>轨道进入地球内部：近地点距地心 {perigee:,.1f} km，而地球半径为 {radius:,} km</translation></message>
<message><source>the orbit is not closed: its eccentricity is 1 or more</source><translation>轨道不闭合：偏心率不小于 1</translation></message>
<message><source>the orbit planes are {angle:.1f}° apart, and at a specific impulse of 300 s the transfer would burn {share:.0%} of the mass</source><translation>两轨道面相差 {angle:.1f}°，按比冲 300 s 计，转移将消耗 {share:.0%} 的质量</translation></message>
<message><source>the orbit planes are {angle:.1f}° apart, and the transfer burns {share:.0%} of the mass</source><translation>两轨道面相差 {angle:.1f}°，转移消耗 {share:.0%} 的质量</translation></message>
<message><source>The orbit to arrive on, at a constant height above or below the target's.</source><translation>要到达的轨道，与目标轨道保持恒定的高度差。</translation></message>
<message><source>the perigee is below {altitude:g} km</source><translation>近地点低于 {altitude:g} km</translation></message>
<message><source>the phase before leaves the {role} on no closed orbit above the ground</source><translation>上一阶段结束时，{role}不在地面以上的闭合轨道上</translation></message>
<message><source>the phase has only {count} burns</source><translation>该阶段只有 {count} 次点火</translation></message>
<message><source>the phase lasts only {duration:,.1f} s</source><translation>该阶段只有 {duration:,.1f} s</translation></message>
<message><source>The plan's Δv, less that of the plan that takes no notice of the limits. A longer hop can make it negative.</source><translation>本方案的 Δv 减去不考虑约束的方案的 Δv。跳跃时间延长时可能为负。</translation></message>
<message><source>The planner adds burns and chooses open times to keep to these limits. If off, they are only checked.</source><translation>规划器通过增加机动、选择未指定的时间来满足这些约束。关闭后仅作检查。</translation></message>
<message><source>The planner keeps this much further from the zone, to leave room for errors. It is not checked.</source><translation>规划器与禁区额外保持此距离，为误差留出余量。此项不作检查。</translation></message>
<message><source>The point to hop to.</source><translation>要跳跃到的点。</translation></message>
<message><source>The points, in order.</source><translation>按顺序排列的点。</translation></message>
<message><source>the position is inside the Earth, whose radius is {radius} km</source><translation>位置在地球内部，地球半径为 {radius} km</translation></message>
<message><source>The radar cross-sections of the objects met.</source><translation>已交会目标的雷达散射截面之和。</translation></message>
<message><source>The radiation pressure coefficient, under the full dynamics.</source><translation>全力模型下的太阳光压系数。</translation></message>
<message><source>the range stays between {least} and {greatest}</source><translation>距离始终在 {least} 与 {greatest} 之间</translation></message>
<message><source>the reply is larger than the limit of {limit:,} bytes</source><translation>响应超过 {limit:,} 字节的限值</translation></message>
<message><source>the reply was cut short</source><translation>响应不完整</translation></message>
<message><source>The result is stale: press Run (F5)</source><translation>结果已过时：请按“运行”（F5）</translation></message>
<message><source>The same as `min_range_at_s`.</source><translation>同 `min_range_at_s`。</translation></message>
<message><source>The same as `min_range_m`: of the debris as it is pushed.</source><translation>同 `min_range_m`：按受激光作用后的碎片轨道计算。</translation></message>
<message><source>The same check as a force; it needs the chaser's mass.</source><translation>以力表示的同一检查；需要追踪器的质量。</translation></message>
<message><source>The same move, each propagated.</source><translation>同一次机动的各种方案，均经数值外推。</translation></message>
<message><source>the samples' distance from the target in phase {numbers}, as there is no keep_out zone</source><translation>阶段 {numbers} 中样本与目标的距离：未给出 keep_out 禁区</translation></message>
<message><source>the scenario is larger than the limit of {limit:,} bytes</source><translation>想定超过 {limit:,} 字节的限值</translation></message>
<message><source>The scenario was not saved.</source><translation>想定未保存。</translation></message>
<message><source>the schedule</source><translation>点火计划</translation></message>
<message><source>the segment has no states</source><translation>该段没有状态</translation></message>
<message><source>The selected phase has no tables.</source><translation>所选阶段没有表格。</translation></message>
<message><source>The share of the Monte Carlo's samples that may enter the keep-out zone.</source><translation>允许进入禁区的蒙特卡罗样本比例。</translation></message>
<message><source>The share of the samples that do.</source><translation>进入禁区的样本比例。</translation></message>
<message><source>The slope of the mean along-track position: after the last burn or, with station keeping, through the whole phase.</source><translation>平均迹向位置的变化率：取末次点火之后；有构型保持时取整个阶段。</translation></message>
<message><source>The speed at which they do.</source><translation>两类极限轨迹分界处的速度。</translation></message>
<message><source>the state at {time} is on no closed orbit above the ground</source><translation>{time} 的状态不在地面以上的闭合轨道上</translation></message>
<message><source>the state differs from the flown one</source><translation>状态与飞行结果不符</translation></message>
<message><source>the state is not on an elliptic orbit</source><translation>该状态不在椭圆轨道上</translation></message>
<message><source>The sum of every impulse and thrust arc.</source><translation>所有脉冲和推力弧段之和。</translation></message>
<message><source>the Sun does not come onto +R in the next revolutions; give approach_s</source><translation>随后几圈内太阳不会到达 +R；请给出 approach_s</translation></message>
<message><source>the target is in shadow for {minutes:,.0f} min</source><translation>目标处于地影 {minutes:,.0f} min</translation></message>
<message><source>the target's orbit file</source><translation>目标的轨道文件</translation></message>
<message><source>the target's TLE</source><translation>目标的 TLE</translation></message>
<message><source>the text is longer than the limit of {limit:,} characters</source><translation>文本超过 {limit:,} 个字符的限值</translation></message>
<message><source>the text is not UTF-8, and was read as {encoding}; check the names in it</source><translation>文本不是 UTF-8，已按 {encoding} 读取；请核对其中的名称</translation></message>
<message><source>the thrust before it burns the whole mass</source><translation>此前的推力耗尽了全部质量</translation></message>
<message><source>the thrust is over {thrust:g} N</source><translation>推力超过 {thrust:g} N</translation></message>
<message><source>the tour has legs 1 to {count}</source><translation>巡游只有第 1 至 {count} 段</translation></message>
<message><source>the tour in {file} is stale: its inputs have changed</source><translation>{file} 中的巡游已过时：其输入已改变</translation></message>
<message><source>the tour is not being kept: {reason}</source><translation>巡游未被保存：{reason}</translation></message>
<message><source>The tour must not visit these</source><translation>巡游不得访问这些目标</translation></message>
<message><source>The tour must visit these</source><translation>巡游必须访问这些目标</translation></message>
<message><source>The tour was not saved with it: {reason}</source><translation>巡游结果未随之保存：{reason}</translation></message>
<message><source>the unit is [{unit}], where the standard has [{standard}]</source><translation>单位是 [{unit}]，而标准规定为 [{standard}]</translation></message>
<message><source>The V-bar curves here as the target's orbit does.</source><translation>此处 V-bar 随目标轨道弯曲。</translation></message>
<message><source>The version of the file format.</source><translation>文件格式的版本。</translation></message>
<message><source>The whole mission</source><translation>整个任务</translation></message>
<message><source>the year must be from {first} to {last}</source><translation>年份须在 {first} 至 {last} 之间</translation></message>
<message><source>the {entry} entry cannot choose the centre</source><translation>“{entry}”进入方式不能指定中心</translation></message>
<message><source>the {preset} preset sets it; leave out one of the two</source><translation>已由“{preset}”预设确定；请去掉其中之一</translation></message>
<message><source>There are no plots until a phase is planned.</source><translation>规划出阶段后才有曲线。</translation></message>
<message><source>there is no display for the window; `hillframe run SCENARIO.toml` needs none</source><translation>没有可用于窗口的显示器；`hillframe run SCENARIO.toml` 不需要显示器</translation></message>
<message><source>there is no flight to export</source><translation>没有可导出的飞行结果</translation></message>
<message><source>there is no flight to report on</source><translation>没有可写入报告的飞行结果</translation></message>
<message><source>there is no phase to check</source><translation>没有可检查的阶段</translation></message>
<message><source>There is no plan if the event has not come by then.</source><translation>届时事件仍未出现则无可行方案。</translation></message>
<message><source>there is no such folder</source><translation>没有该文件夹</translation></message>
<message><source>These hold for every phase that does not give its own.</source><translation>适用于所有未单独设置的阶段。</translation></message>
<message><source>These six are of mean elements.</source><translation>这六项均基于平均根数。</translation></message>
<message><source>This contacts celestrak.org. An answer is kept for two hours, as its usage policy asks.</source><translation>此操作将访问 celestrak.org。按其使用政策，结果缓存两小时。</translation></message>
<message><source>this file is format {version}, but this Hillframe reads up to {latest}; upgrade it</source><translation>此文件的格式版本为 {version}，而本 Hillframe 最高支持 {latest}；请升级</translation></message>
<message><source>this is an old .xls or a protected workbook; save it as plain .xlsx or CSV</source><translation>这是旧版 .xls 或受保护的工作簿；请另存为普通 .xlsx 或 CSV</translation></message>
<message><source>this is not a TLE, OMM, OPM or OEM</source><translation>这不是 TLE、OMM、OPM 或 OEM</translation></message>
<message><source>this is not a TLE, OMM, OPM or OEM file</source><translation>这不是 TLE、OMM、OPM 或 OEM 文件</translation></message>
<message><source>this is not a TLE, OMM, OPM or OEM, nor a table of orbital elements</source><translation>这不是 TLE、OMM、OPM 或 OEM，也不是轨道根数表</translation></message>
<message><source>this is the copy fetched at {time}</source><translation>这是 {time} 获取的副本</translation></message>
<message><source>This kind of phase takes no burns; add a transfer before it</source><translation>此类阶段不能添加点火；请在其前面添加转移</translation></message>
<message><source>this mission has no {name} table</source><translation>此任务没有 {name} 表</translation></message>
<message><source>This mission has none</source><translation>此任务没有其他表格</translation></message>
<message><source>this plan</source><translation>本方案</translation></message>
<message><source>this stops any safe plan, as the start or the phase's keys fix the path there</source><translation>此处的轨迹由起点或阶段参数固定，因此不存在安全方案</translation></message>
<message><source>Those of the undisturbed orbit.</source><translation>按未受激光作用的轨道计算。</translation></message>
<message><source>Thrust</source><translation>推力</translation></message>
<message><source>thrust</source><translation>推力</translation></message>
<message><source>Thrust time</source><translation>推力时间</translation></message>
<message><source>Thrust-loss cases</source><translation>推力失效工况数</translation></message>
<message><source>thrust_n = {thrust:g} with {key} = {days:g}</source><translation>thrust_n = {thrust:g} 与 {key} = {days:g}</translation></message>
<message><source>Tilt</source><translation>倾斜角</translation></message>
<message><source>tilted</source><translation>倾斜</translation></message>
<message><source>Time</source><translation>时间</translation></message>
<message><source>time</source><translation>时间</translation></message>
<message><source>Time (s)</source><translation>时间 (s)</translation></message>
<message><source>Time at the point.</source><translation>在该点停留的时间。</translation></message>
<message><source>Time between the two entry impulses.</source><translation>两次进入脉冲的间隔。</translation></message>
<message><source>Time from the entry to the end, in target periods. The walk starts within the first and stops within the last.</source><translation>从进入椭圆到结束的时间，以目标轨道周期计。漂移在第一圈内开始，在最后一圈内停止。</translation></message>
<message><source>Time from the epoch (days)</source><translation>距历元时间 (天)</translation></message>
<message><source>Time from the epoch (h)</source><translation>距历元时间 (h)</translation></message>
<message><source>Time from the epoch (s)</source><translation>距历元时间 (s)</translation></message>
<message><source>Time inside the envelope</source><translation>留在包络内的时间</translation></message>
<message><source>time must run forwards, for {days:g} days at most</source><translation>时间须递增，且不超过 {days:g} 天</translation></message>
<message><source>Time of closest approach</source><translation>最近接近时刻</translation></message>
<message><source>Time of one lap.</source><translation>绕一圈的时间。</translation></message>
<message><source>Time of one loop; under 0.4 revolutions it stays on its side.</source><translation>一个环的时间；小于 0.4 圈时不越过 V-bar。</translation></message>
<message><source>Time of the hop to the start, if the chaser is not there.</source><translation>追踪器不在起点时，跳跃到起点所用的时间。</translation></message>
<message><source>Time of the walk</source><translation>漂移时长</translation></message>
<message><source>Time on the ellipse, in target periods.</source><translation>在椭圆上的时间，以目标周期计。</translation></message>
<message><source>time runs backwards</source><translation>时间倒退</translation></message>
<message><source>Time. Above: the ends of phases and legs. Below: impulses, and thrust, darker where there is more.</source><translation>时间。上方：各阶段和各段的终点。下方：脉冲和推力，推力越多颜色越深。</translation></message>
<message><source>timed out</source><translation>超时</translation></message>
<message><source>Timeline</source><translation>时间轴</translation></message>
<message><source>times must lie between {start} and {end} s</source><translation>时刻须在 {start} 至 {end} s 之间</translation></message>
<message><source>TLE</source><translation>TLE</translation></message>
<message><source>TLE line {number} has {count} characters; it needs 69 plain ones, spaces kept</source><translation>TLE 第 {number} 行有 {count} 个字符；须为 69 个 ASCII 字符，并保留空格</translation></message>
<message><source>TLE line {number} must start with “{number} ”</source><translation>TLE 第 {number} 行须以“{number} ”开头</translation></message>
<message><source>TLE line {number}: {problem}</source><translation>TLE 第 {number} 行：{problem}</translation></message>
<message><source>To</source><translation>终点</translation></message>
<message><source>To a hold point behind the ISS, from its TLE</source><translation>由 TLE 转移到国际空间站后方的停泊点</translation></message>
<message><source>To R, T, N</source><translation>终点 R、T、N</translation></message>
<message><source>To the GCRS equator.</source><translation>相对于 GCRS 赤道。</translation></message>
<message><source>Tolerances</source><translation>容差</translation></message>
<message><source>too little thrust</source><translation>推力不足</translation></message>
<message><source>Too many levels of symbolic links</source><translation>符号链接层数过多</translation></message>
<message><source>Total Δv</source><translation>总 Δv</translation></message>
<message><source>Tour</source><translation>巡游</translation></message>
<message><source>tour</source><translation>巡游</translation></message>
<message><source>tour rules</source><translation>巡游规则</translation></message>
<message><source>Tours (*.txt)</source><translation>巡游 (*.txt)</translation></message>
<message><source>towards the end</source><translation>指向终点</translation></message>
<message><source>Trade study</source><translation>权衡研究</translation></message>
<message><source>Trade study: point {number} of {count}</source><translation>权衡研究：第 {number} 点，共 {count} 点</translation></message>
<message><source>Transfer</source><translation>转移</translation></message>
<message><source>Trim</source><translation>修正</translation></message>
<message><source>Trim the entry against the flight, so that the ellipse stays put.</source><translation>按飞行结果修正进入脉冲，使椭圆不漂移。</translation></message>
<message><source>True anomaly</source><translation>真近点角</translation></message>
<message><source>True anomaly (rad)</source><translation>真近点角 (rad)</translation></message>
<message><source>True anomaly (°)</source><translation>真近点角 (°)</translation></message>
<message><source>Trying large maneuvers</source><translation>正在尝试大机动</translation></message>
<message><source>Trying other burns</source><translation>正在尝试其他点火</translation></message>
<message><source>twice the zone's</source><translation>禁区的两倍</translation></message>
<message><source>two-body</source><translation>二体</translation></message>
<message><source>two-body motion</source><translation>二体模型</translation></message>
<message><source>two-impulse</source><translation>双脉冲</translation></message>
<message><source>two-impulse goes to the given ellipse. One impulse: centre (now, about centre_m), no-radial (now, along track only), least-dv (along the velocity; with centre_m, at the cheapest moment of the next revolution). auto: two-impulse with an ellipse, centre with centre_m, none when already on an ellipse, else least-dv.</source><translation>双脉冲：进入给定椭圆。单脉冲：指定中心（立即，绕 centre_m）、无径向（立即，仅迹向）、最小 Δv（沿速度方向；给出 centre_m 时取下一圈内最省的时刻）。自动：有椭圆用双脉冲，有 centre_m 用指定中心，已在椭圆上则不点火，否则用最小 Δv。</translation></message>
<message><source>type I</source><translation>I 型</translation></message>
<message><source>Type I touches the face, type II the corner.</source><translation>I 型与禁区的面相切，II 型经过其角点。</translation></message>
<message><source>type II</source><translation>II 型</translation></message>
<message><source>unchanged</source><translation>不变</translation></message>
<message><source>Unclosed array</source><translation>数组未闭合</translation></message>
<message><source>Unclosed inline table</source><translation>内联表未闭合</translation></message>
<message><source>unclosed token</source><translation>标记未闭合</translation></message>
<message><source>Uncorrected plans</source><translation>未修正的方案</translation></message>
<message><source>undefined entity</source><translation>未定义的实体</translation></message>
<message><source>Under the full dynamics.</source><translation>用于全力模型。</translation></message>
<message><source>Unescaped '\' in a string</source><translation>字符串中有未转义的“\”</translation></message>
<message><source>unexpected end of data</source><translation>数据意外结束</translation></message>
<message><source>unknown</source><translation>未知</translation></message>
<message><source>unknown event; did you mean “{word}”?</source><translation>未知事件；是否指“{word}”？</translation></message>
<message><source>unknown key; {advice}</source><translation>未知的键；{advice}</translation></message>
<message><source>unknown keyword</source><translation>未知关键字</translation></message>
<message><source>unknown kind; {advice}</source><translation>未知的类型；{advice}</translation></message>
<message><source>unpacked, the workbook is larger than the limit of {limit:,} bytes</source><translation>工作簿解压后超过 {limit:,} 字节的限值</translation></message>
<message><source>unsafe drift</source><translation>不安全漂移</translation></message>
<message><source>Unsafe stretches</source><translation>不安全区间</translation></message>
<message><source>Unterminated string</source><translation>字符串未结束</translation></message>
<message><source>Unterminated string starting at</source><translation>字符串未结束</translation></message>
<message><source>Until</source><translation>直到</translation></message>
<message><source>Until the last release.</source><translation>至最后一次释放。</translation></message>
<message><source>Untitled</source><translation>未命名</translation></message>
<message><source>Up</source><translation>上移</translation></message>
<message><source>up to {angle:.2f}° off its axis (limit {limit:g}°)</source><translation>最大偏离轴线 {angle:.2f}°（限值 {limit:g}°）</translation></message>
<message><source>Use &amp;all as a catalogue…</source><translation>全部用作编目(&amp;A)…</translation></message>
<message><source>Use a TLE although its checksum is wrong.</source><translation>即使校验和错误也使用该 TLE。</translation></message>
<message><source>Use as the &amp;chaser</source><translation>用作追踪器(&amp;C)</translation></message>
<message><source>Use as the &amp;target</source><translation>用作目标(&amp;T)</translation></message>
<message><source>Use element sets whose checksum is wrong.</source><translation>使用校验和错误的根数。</translation></message>
<message><source>use one of {options}</source><translation>请用以下之一：{options}</translation></message>
<message><source>UTC</source><translation>UTC</translation></message>
<message><source>UTC time</source><translation>UTC 时刻</translation></message>
<message><source>V-bar approach</source><translation>V-bar 逼近</translation></message>
<message><source>V-bar clearance</source><translation>V-bar 间距</translation></message>
<message><source>V-bar crossing</source><translation>穿越 V-bar</translation></message>
<message><source>Valid: {objects} objects, J1 {j1:,.4f} m², J2 {j2:.4f} days, J3 {j3:.4f} kg; worst miss {miss:.3f} m</source><translation>有效：{objects} 个目标，J1 {j1:,.4f} m²，J2 {j2:.4f} 天，J3 {j3:.4f} kg；最大偏差 {miss:.3f} m</translation></message>
<message><source>Value</source><translation>数值</translation></message>
<message><source>Velocity</source><translation>速度</translation></message>
<message><source>Velocity error</source><translation>速度误差</translation></message>
<message><source>Verdict</source><translation>结论</translation></message>
<message><source>Verify a tour</source><translation>校验巡游</translation></message>
<message><source>Verifying</source><translation>正在校验</translation></message>
<message><source>Verifying…</source><translation>正在校验…</translation></message>
<message><source>Visit just these, in order; only the times are chosen.</source><translation>只按顺序访问这些目标；只优化时间。</translation></message>
<message><source>Walk</source><translation>螺旋漂移</translation></message>
<message><source>Walking rate</source><translation>漂移速率</translation></message>
<message><source>warn of any</source><translation>有进入即警告</translation></message>
<message><source>warning</source><translation>警告</translation></message>
<message><source>warning: a limit that was set could not be judged</source><translation>警告：有已设定的限值无法判定</translation></message>
<message><source>warning: {checks}</source><translation>警告：{checks}</translation></message>
<message><source>Wavelength</source><translation>波长</translation></message>
<message><source>waypoint {number}</source><translation>航路点 {number}</translation></message>
<message><source>Waypoints</source><translation>航路点</translation></message>
<message><source>What a hybrid adds to the dry mass.</source><translation>混合推进增加的干质量。</translation></message>
<message><source>What an electric transfer saves. Least time is sought within max_duration_days.</source><translation>电推进转移节省什么。最短时间在 max_duration_days 内搜索。</translation></message>
<message><source>What each column is, in order, with spaces between: {columns}, or {skip} to pass one over.</source><translation>按顺序写出各列含义，用空格分隔：{columns}；用 {skip} 略过某列。</translation></message>
<message><source>What else to vary; every pair is planned and flown.</source><translation>另一个要改变的量；每种组合都会规划并外推。</translation></message>
<message><source>What plans are flown under. full: 6 × 6 gravity, Sun, Moon, radiation pressure and drag.</source><translation>飞行验证所用的模型。全力模型：6 × 6 引力场、日月引力、光压和大气阻力。</translation></message>
<message><source>What station keeping holds the ellipse to.</source><translation>构型保持对椭圆的容差要求。</translation></message>
<message><source>What to plot, such as phase[2].miss_m. All are recorded.</source><translation>要绘制的指标，如 phase[2].miss_m。所有指标都会记录。</translation></message>
<message><source>What to vary.</source><translation>要改变的量。</translation></message>
<message><source>When the orbits hold and the mission starts, in ISO 8601.</source><translation>轨道对应的时刻，也是任务起点，ISO 8601 格式。</translation></message>
<message><source>Where firing took place.</source><translation>实际发射的时段。</translation></message>
<message><source>Where in that revolution; near means within 45°. A plane-crossing burn only turns the plane.</source><translation>在该圈的位置；“附近”指 45° 以内。轨道面交线处的点火只改变轨道面。</translation></message>
<message><source>where the chaser is</source><translation>追踪器所在处</translation></message>
<message><source>Where the leg ends on the axis, with its sign.</source><translation>该段在轴上的终点，带符号。</translation></message>
<message><source>Where the two types meet.</source><translation>两类极限轨迹的分界点。</translation></message>
<message><source>Where to burn. Without it the planner chooses.</source><translation>在何处点火。不给则由规划器选择。</translation></message>
<message><source>Whether that perigee is down to `burn_up_perigee_km`.</source><translation>该近地点是否已降至 `burn_up_perigee_km`。</translation></message>
<message><source>Which of the phase's planned burns, from 1. Left out, an impulse is added.</source><translation>该阶段规划的第几次点火，从 1 起算。留空则新增一个脉冲。</translation></message>
<message><source>While in a window.</source><translation>清除窗口内的频率。</translation></message>
<message><source>Whole mission: a crew vehicle from insertion to docking in six hours</source><translation>完整任务：载人飞船从入轨到对接的六小时快速交会</translation></message>
<message><source>Whole mission: a GEO inspection from a TLE, under the full dynamics</source><translation>完整任务：全力模型下由 TLE 巡视地球静止卫星</translation></message>
<message><source>Whole mission: from far range to a derelict, and back off</source><translation>完整任务：从远距离抵近失效卫星再撤离</translation></message>
<message><source>Whole mission: spiralling in to inspect a rocket body at 600 km</source><translation>完整任务：螺旋接近并巡视 600 km 轨道上的火箭末级</translation></message>
<message><source>Whole phase</source><translation>整个阶段</translation></message>
<message><source>whole phase</source><translation>整个阶段</translation></message>
<message><source>Whole result</source><translation>完整结果</translation></message>
<message><source>Whole search</source><translation>整个搜索期</translation></message>
<message><source>Why it fails</source><translation>未通过的原因</translation></message>
<message><source>Windows</source><translation>清除窗口</translation></message>
<message><source>windows</source><translation>清除窗口</translation></message>
<message><source>with 4 burns</source><translation>用 4 次点火时</translation></message>
<message><source>With `optics`.</source><translation>给出光学参数时。</translation></message>
<message><source>With a scheduler, its workers do the long searches. They need the same Hillframe.</source><translation>指定调度器后，由其工作节点执行耗时的搜索。各节点须装有相同版本的 Hillframe。</translation></message>
<message><source>with an ellipse, its offset_m is the centre</source><translation>给出椭圆时，其 offset_m 即为中心</translation></message>
<message><source>With each object, before the release.</source><translation>释放前在每个目标处停留的时间。</translation></message>
<message><source>With neither this nor a position, the phase ends on joining.</source><translation>此项与位置均未给出时，进入轨道后阶段即结束。</translation></message>
<message><source>with one device it leaves no fuel in mass_kg</source><translation>加上一个装置后 mass_kg 中已无燃料</translation></message>
<message><source>with the dry mass and one device it leaves no fuel in mass_kg</source><translation>加上干质量和一个装置后 mass_kg 中已无燃料</translation></message>
<message><source>With the mass, it gives the propellant.</source><translation>与质量一起用于计算推进剂。</translation></message>
<message><source>with x.steps it makes more than the limit of {limit:,} points</source><translation>与 x.steps 相乘后超过 {limit:,} 个点的限值</translation></message>
<message><source>Within 180 days or 400 revolutions.</source><translation>在 180 天或 400 圈之内。</translation></message>
<message><source>Within the corridor and this range, passive safety is not required.</source><translation>在走廊内且在此距离以内时，不要求被动安全。</translation></message>
<message><source>Within the time looked ahead.</source><translation>在预报时长内。</translation></message>
<message><source>Without fuel and devices.</source><translation>不含燃料和装置。</translation></message>
<message><source>without it</source><translation>去掉它时</translation></message>
<message><source>Without the safety limits</source><translation>不考虑安全约束</translation></message>
<message><source>Words to find in ids and names, and comparisons such as reward&gt;2 or altitude&lt;800</source><translation>在编号和名称中查找的词，或 reward&gt;2、altitude&lt;800 这样的比较</translation></message>
<message><source>would take more than the limit of {count:,} thrust segments</source><translation>将超过 {count:,} 个推力小段的限值</translation></message>
<message><source>Writing…</source><translation>正在写入…</translation></message>
<message><source>XML or text declaration not at start of entity</source><translation>XML 或文本声明不在开头</translation></message>
<message><source>XML with a DOCTYPE or entities is not read</source><translation>不读取含 DOCTYPE 或实体的 XML</translation></message>
<message><source>Yamanaka-Ankersen</source><translation>Yamanaka-Ankersen</translation></message>
<message><source>yes</source><translation>是</translation></message>
<message><source>Zoom in on the target and stay with it</source><translation>放大并跟随目标</translation></message>
<message><source>{along} along track and {across} across it, where {asked_along} and {asked_across} were asked for</source><translation>迹向 {along}、法向 {across}，而要求为 {asked_along} 和 {asked_across}</translation></message>
<message><source>{available}, and the schedule needs {revs}</source><translation>{available}，而点火计划需要 {revs} 圈</translation></message>
<message><source>{burn}, edited</source><translation>{burn}，已修改</translation></message>
<message><source>{column} has no value</source><translation>{column} 没有值</translation></message>
<message><source>{command} ({keys})</source><translation>{command} ({keys})</translation></message>
<message><source>{count:,} bad rows</source><translation>{count:,} 个错误行</translation></message>
<message><source>{count:,} could not be read, first at {problem}</source><translation>有 {count:,} 个无法读取，首个在{problem}</translation></message>
<message><source>{count:,} fail</source><translation>{count:,} 个未通过</translation></message>
<message><source>{count:,} further element sets of the same objects were passed over for those nearest {day}</source><translation>同一目标的另外 {count:,} 组根数已略过，只保留最接近 {day} 的</translation></message>
<message><source>{count:,} objects have no cross-section in {file}, so their reward is 0</source><translation>{count:,} 个目标在 {file} 中没有截面积，其收益记为 0</translation></message>
<message><source>{count:,} pass</source><translation>{count:,} 个通过</translation></message>
<message><source>{count:,} pulses, perigee {km:,.1f} km</source><translation>{count:,} 个脉冲，近地点 {km:,.1f} km</translation></message>
<message><source>{count:,} warn</source><translation>{count:,} 个有警告</translation></message>
<message><source>{count} (limit {limit})</source><translation>{count}（限值 {limit}）</translation></message>
<message><source>{count} found</source><translation>找到 {count} 个</translation></message>
<message><source>{count} not checked</source><translation>{count} 项未检查</translation></message>
<message><source>{count} objects, each once, in {days:,.2f} days (limit {limit:g})</source><translation>{count} 个目标各访问一次，用时 {days:,.2f} 天（限值 {limit:g}）</translation></message>
<message><source>{days:,.1f} days from the epoch (limit {limit:g})</source><translation>距历元 {days:,.1f} 天（限值 {limit:g}）</translation></message>
<message><source>{days:.2f} days</source><translation>{days:.2f} 天</translation></message>
<message><source>{delimiter} expected after {quote}</source><translation>{quote} 之后应为 {delimiter}</translation></message>
<message><source>{depth} under the limit of {limit:g} km</source><translation>比限值 {limit:g} km 低 {depth}</translation></message>
<message><source>{distance:,.0f} m (limit {limit:,.0f} m)</source><translation>{distance:,.0f} m（限值 {limit:,.0f} m）</translation></message>
<message><source>{dv:,.3f} m/s (limit {limit:g})</source><translation>{dv:,.3f} m/s（限值 {limit:g}）</translation></message>
<message><source>{entering} in phase {numbers}</source><translation>阶段 {numbers} 中，{entering}</translation></message>
<message><source>{entering}: {share:.3g} (limit {limit:g})</source><translation>{entering}：{share:.3g}（限值 {limit:g}）</translation></message>
<message><source>{entries:,} of {count:,} samples enter the zone</source><translation>{count:,} 个样本中有 {entries:,} 个进入禁区</translation></message>
<message><source>{fields} fields under {headings} headings</source><translation>有 {fields} 个字段，而表头有 {headings} 列</translation></message>
<message><source>{file} cannot be read, so the tour has to be computed again</source><translation>无法读取 {file}，须重新计算巡游</translation></message>
<message><source>{file} is larger than the limit of {limit:,} bytes</source><translation>{file} 超过 {limit:,} 字节的限值</translation></message>
<message><source>{key} = {days:g} holds only {revs:.1f} revolutions</source><translation>{key} = {days:g} 只够 {revs:.1f} 圈</translation></message>
<message><source>{key} on the impulses, which are instant; it binds only finite burns and continuous thrust</source><translation>脉冲的 {key}：脉冲是瞬时的，该限值只约束有限推力点火和连续推力</translation></message>
<message><source>{key}, as a force needs the chaser's mass_kg</source><translation>{key}：计算推力需要追踪器的 mass_kg</translation></message>
<message><source>{key}: override the mission's</source><translation>{key}：覆盖任务的设置</translation></message>
<message><source>{label} ({unit})</source><translation>{label} ({unit})</translation></message>
<message><source>{limits} binds: no transfer was found, but {factor:g} times the thrust gives one of {dv} m/s</source><translation>受 {limits} 限制：未找到转移方案，但推力增至 {factor:g} 倍时有 {dv} m/s 的方案</translation></message>
<message><source>{limits} binds: the engine gives at most {available} m/s in that time, and the transfer takes at least {needed} m/s</source><translation>受 {limits} 限制：发动机在该时间内至多提供 {available} m/s，而转移至少需要 {needed} m/s</translation></message>
<message><source>{limit} binds: no closed orbit above the atmosphere gets there so soon</source><translation>受 {limit} 限制：大气层之上没有任何闭合轨道能这么快到达</translation></message>
<message><source>{limit} binds: no transfer was found, but {change} there is one of about {dv:,.0f} m/s</source><translation>受 {limit} 限制：未找到转移方案，但{change}有约 {dv:,.0f} m/s 的方案</translation></message>
<message><source>{mass:,.2f} kg left</source><translation>剩余 {mass:,.2f} kg</translation></message>
<message><source>{mass:,.2f} kg short</source><translation>缺少 {mass:,.2f} kg</translation></message>
<message><source>{model} plan</source><translation>{model} 方案</translation></message>
<message><source>{move}, arrive</source><translation>{move}，到达</translation></message>
<message><source>{move}, hold</source><translation>{move}，停泊</translation></message>
<message><source>{move}, holding thrust</source><translation>{move}，保持推力</translation></message>
<message><source>{move}, hop {number}</source><translation>{move}，跳跃 {number}</translation></message>
<message><source>{move}, leave</source><translation>{move}，出发</translation></message>
<message><source>{move}, start</source><translation>{move}，启动</translation></message>
<message><source>{move}, stop</source><translation>{move}，停止</translation></message>
<message><source>{move}, thrust</source><translation>{move}，推力</translation></message>
<message><source>{name} could not be imported.</source><translation>无法导入 {name}。</translation></message>
<message><source>{name} could not be opened.</source><translation>无法打开 {name}。</translation></message>
<message><source>{name}: {detail}</source><translation>{name}：{detail}</translation></message>
<message><source>{objects:,} objects, {scored:,} of them with a score (RCS). Bad rows: {bad:,}.</source><translation>共 {objects:,} 个目标，其中 {scored:,} 个有得分（RCS）。错误行：{bad:,}。</translation></message>
<message><source>{others} or {last}</source><translation>{others} 或 {last}</translation></message>
<message><source>{outcome}. Abort burn ({burn}) m/s</source><translation>{outcome}。中止脉冲 ({burn}) m/s</translation></message>
<message><source>{percent:.3g} % enter the zone</source><translation>{percent:.3g}% 进入禁区</translation></message>
<message><source>{revs:.2f} revolutions (limit {limit:g})</source><translation>{revs:.2f} 圈（限值 {limit:g}）</translation></message>
<message><source>{reward:,.2f} m² from {count} objects</source><translation>{reward:,.2f} m²，共 {count} 个目标</translation></message>
<message><source>{seconds:,.0f} s</source><translation>{seconds:,.0f} s</translation></message>
<message><source>{short:,} of {count:,} samples run out</source><translation>{count:,} 个样本中有 {short:,} 个耗尽推进剂</translation></message>
<message><source>{shown:,} of {total:,} objects. Unreadable: {bad:,}.</source><translation>显示 {shown:,} 个，共 {total:,} 个目标。无法读取：{bad:,}。</translation></message>
<message><source>{speed:.4f} m/s (limit {limit:g})</source><translation>{speed:.4f} m/s（限值 {limit:g}）</translation></message>
<message><source>{title} (*.{suffix})</source><translation>{title} (*.{suffix})</translation></message>
<message><source>{title} (stale)</source><translation>{title}（已过时）</translation></message>
<message><source>{title} ({keys})</source><translation>{title}（{keys}）</translation></message>
<message><source>{title} ({name})…</source><translation>{title} ({name})…</translation></message>
<message><source>{title} ({unit})</source><translation>{title} ({unit})</translation></message>
<message><source>{utc} UTC  + {elapsed}</source><translation>{utc} UTC  + {elapsed}</translation></message>
<message><source>{value:g} is not from {low:g} to {high:g}</source><translation>{value:g} 不在 {low:g} 至 {high:g} 之间</translation></message>
<message><source>{value} (default)</source><translation>{value}（默认）</translation></message>
<message><source>{value} (mission)</source><translation>{value}（任务）</translation></message>
<message><source>{what} by {distance:.3f} m and {speed:.3f} mm/s</source><translation>{what}，相差 {distance:.3f} m 和 {speed:.3f} mm/s</translation></message>
<message><source>|Δv| (m/s)</source><translation>|Δv| (m/s)</translation></message>
<message><source>°/s</source><translation>°/s</translation></message>
<message><source>¼ revolution</source><translation>¼ 圈</translation></message>
<message><source>Δa</source><translation>Δa</translation></message>
<message><source>Δe</source><translation>Δe</translation></message>
<message><source>Δe by design</source><translation>设计 Δe</translation></message>
<message><source>Δi</source><translation>Δi</translation></message>
<message><source>ΔM</source><translation>ΔM</translation></message>
<message><source>ΔM by design</source><translation>设计 ΔM</translation></message>
<message><source>Δv</source><translation>Δv</translation></message>
<message><source>Δv (m/s)</source><translation>Δv (m/s)</translation></message>
<message><source>Δv added by the edits</source><translation>修改增加的 Δv</translation></message>
<message><source>Δv budget</source><translation>Δv 预算</translation></message>
<message><source>Δv for safety</source><translation>安全所需 Δv</translation></message>
<message><source>Δv of station keeping</source><translation>构型保持 Δv</translation></message>
<message><source>Δv of station keeping, a day</source><translation>每天的构型保持 Δv</translation></message>
<message><source>Δv of the debris</source><translation>碎片的 Δv</translation></message>
<message><source>Δv of the walk</source><translation>漂移段 Δv</translation></message>
<message><source>Δv on the design model</source><translation>设计模型的 Δv</translation></message>
<message><source>Δv per pulse</source><translation>单脉冲 Δv</translation></message>
<message><source>Δv {dv:.2f} m/s</source><translation>Δv {dv:.2f} m/s</translation></message>
<message><source>Δv {dv} m/s</source><translation>Δv {dv} m/s</translation></message>
<message><source>Δv, 99th percentile</source><translation>Δv 的 99% 分位数</translation></message>
<message><source>ΔvN</source><translation>ΔvN</translation></message>
<message><source>ΔvN (m/s)</source><translation>ΔvN (m/s)</translation></message>
<message><source>ΔvR</source><translation>ΔvR</translation></message>
<message><source>ΔvR (m/s)</source><translation>ΔvR (m/s)</translation></message>
<message><source>ΔvR, ΔvT and ΔvN are in the chaser's own RTN frame.</source><translation>ΔvR、ΔvT 和 ΔvN 以追踪器自身的 RTN 坐标系表示。</translation></message>
<message><source>ΔvT</source><translation>ΔvT</translation></message>
<message><source>ΔvT (m/s)</source><translation>ΔvT (m/s)</translation></message>
<message><source>Δω by design</source><translation>设计 Δω</translation></message>
<message><source>θ on arrival: 0° above the target, 90° behind, 270° ahead.</source><translation>到达时的 θ：0° 在目标上方，90° 在后方，270° 在前方。</translation></message>
<message><source>θ on entry: 0° above the centre, 90° behind, 270° ahead.</source><translation>进入时的 θ：0° 在中心上方，90° 在后方，270° 在前方。</translation></message>
<message><source>ψ by {angle:.1f}° ({limit:g}°)</source><translation>ψ 偏差 {angle:.1f}°（{limit:g}°）</translation></message>
<message><source>ψ in z = c cos(θ + ψ).</source><translation>z = c cos(θ + ψ) 中的 ψ。</translation></message>
<message><source>“{name}” is not a known text encoding</source><translation>“{name}”不是已知的文本编码</translation></message>
<message><source>“{name}” is not among the file's objects</source><translation>文件中没有对象“{name}”</translation></message>
<message><source>“{name}” is not one of {columns} {skip}</source><translation>“{name}”不是 {columns} {skip} 之一</translation></message>
<message><source>“{text}” does not start an OMM, OPM or OEM</source><translation>“{text}”不是 OMM、OPM 或 OEM 的开头</translation></message>
<message><source>“{text}” is not a cross-section</source><translation>“{text}”不是截面积</translation></message>
<message><source>“{text}” is not a number</source><translation>“{text}”不是数字</translation></message>
<message><source>“{text}” is not a number from {low:,.10g} to {high:,.10g}</source><translation>“{text}”不是 {low:,.10g} 至 {high:,.10g} 之间的数</translation></message>
<message><source>“{text}” is not a time such as 2026-03-20T12:00:00</source><translation>“{text}”不是形如 2026-03-20T12:00:00 的时间</translation></message>
<message><source>“{text}” is not a UTC time such as 2026-03-20T12:00:00</source><translation>“{text}”不是形如 2026-03-20T12:00:00 的 UTC 时间</translation></message>
<message><source>“{text}” is not KEYWORD = value</source><translation>“{text}”不是“关键字 = 值”的形式</translation></message>
<message><source>“{text}” is {problem}</source><translation>“{text}”是{problem}</translation></message>
<message><source>“{value}” is not supported; only {supported}</source><translation>不支持“{value}”；只支持 {supported}</translation></message>
<message><source>● passes   ▲ warns   ✖ fails</source><translation>● 通过   ▲ 警告   ✖ 未通过</translation></message>
<message><source>✗ no plan</source><translation>✗ 无方案</translation></message>
</context>
</TS>
