% Tests mirrorhop.m against the program that MIRRORHOP_PROGRAM names: octave-cli matlab/tests/run_tests.m
1;

function room = small_room()
    room.format = 1;
    room.radio = struct('frequency_ghz', 100, 'bandwidth_ghz', 1, 'transmit_power_dbm', 10);
    room.base_station = struct('position', [0 10], 'facing_deg', 0, 'antennas', 32);
    room.surfaces = struct('position', {[8 20], [16 20], [24 20]}, 'facing_deg', -90, 'elements_per_side', 32);
    room.users = struct('position', {[10 + pi, 6], [20; 5]}, 'facing_deg', 90, 'antennas', 8);
    room.eavesdropper = struct('antennas', 2, 'offsets', [0.1 0.2; -0.3 0.1; 0.2 -0.4]);
    room.timing.max_dwell = 4;
end

function text = awkward()
    text = ['-a ''b'' "c" $(touch ran) `touch ran` %PATH% %s & ; * \n é 房间 1.25' newline() 'z'];
end

function refused(identifier, cause, varargin)
    try
        mirrorhop(varargin{:});
    catch failure
        assert(failure.identifier, identifier);
        assert(~isempty(strfind(failure.message, cause)), 'the message was: %s', failure.message);
        return
    end
    error('it was not refused');
end

function test_a_struct_is_planned_with_every_digit(known)
    assert(known.plan.status, 'optimal');
    assert(sum([known.plan.configurations.tickets]), 2^32);
    assert(known.plan.scenario.users(1).position, [10 + pi; 6]);
    assert(known.plan.scenario.eavesdropper.offsets, known.room.eavesdropper.offsets);
    assert(known.plan.settings.min_rate_mbps, 1 / 3);
end

function test_a_plan_goes_back_as_its_file_would(known)
    assert(mirrorhop('audit', known.plan), mirrorhop('audit', 'plan.json'));
    teams = mirrorhop('audit', known.plan, 'colluders', 2).colluders;
    assert([teams.count], [1 2]);
    assert(teams(2).secrecy_mbps < teams(1).secrecy_mbps);
    mirrorhop('keygen', 'out', '--key');
    options = {'key_file', '--key', 'run', awkward(), 'count', 50};
    schedule = mirrorhop('schedule', known.plan, options{:});
    assert(numel(schedule.configurations), 50);
    assert(schedule, mirrorhop('schedule', 'plan.json', options{:}));
    timed = mirrorhop('schedule', known.plan, options{:}, 'by', 'surface', 'start', '2030-01-31T10:00+01:00', ...
                      'time_unit_us', 0.1);
    assert(timed.configurations, schedule.configurations);
    assert(timed.times{2}, sprintf('2030-01-31T09:00:00.%09dZ', 100 * (known.plan.dwell + 1)));
    surface = known.plan.configurations(timed.configurations(1)).surfaces(2);
    assert(timed.beams_by_configuration{timed.configurations(1)}{surface}, sprintf('surface-%d-user-2.csv', surface));
    refused('mirrorhop:input', 'give --start too', 'schedule', known.plan, options{:}, 'from', 'now');
end

function test_a_placement_goes_back_as_a_room_and_as_a_plan(known)
    room = known.room;
    room.surfaces(1).pinned = true;
    room.placement.on = {};
    room.placement.sites = struct('position', {[12 20], [16 20], [20 20], [30 20]}, 'facing_deg', -90);
    room.placement.avoid = [29 19; 31 19; 31 21; 29 21];
    placed = mirrorhop('place', room, 'count', 2:3);
    assert(placed.site_count, 3);
    assert([placed.by_count.count], [2 3]);
    assert(placed.surfaces(1).position, [8; 20; 0]);
    assert(mirrorhop('audit', placed.plan).plan_secrecy_mbps, placed.secrecy_mbps, 1e-6);
    assert(mirrorhop('place', placed.plan.scenario).site_count, 3);
    refused('mirrorhop:input', 'rises by 1', 'place', room, 'count', [2 4]);
end

function test_lists_of_one_and_empty_fields(known)
    room = known.room;
    room.users = room.users(1);
    room.surfaces(2).name = 'middle';
    room.obstacles = struct('from', [1 1], 'to', [1 2]);
    room.eavesdropper.offsets = [0.1 0.2];
    room.goal.attackers = 'static';
    plan = mirrorhop('plan', room);
    assert({plan.scenario.surfaces.name}, {[], 'middle', []});
    assert(plan.settings.attackers, {'static'});
    assert(mirrorhop('audit', plan).plan_secrecy_mbps, plan.secrecy_mbps, -1e-9);
end

function test_best_spots_come_back_and_a_plan_is_tried_in_a_changed_room(known)
    room = known.room;
    room.eavesdropper = struct('antennas', 2, 'best_spot', true, 'sampling', 'room', 'heights_m', [0 1], ...
                               'keep_out_m', 0.3);
    room.goal.precision = 0.2;
    for users = 1:2
        room.users = known.room.users(1:users);
        plan = mirrorhop('plan', room, 'quiet', true);
        assert(size(plan.best_spots), [users 3]);
        map = mirrorhop('map', plan, 'pixels', 4, 'quiet', true);
        assert(size(map.worst_height_m), size(map.secrecy_mbps));
    end
    quieter = mirrorhop('audit', known.plan, 'set', {'radio.transmit_power_dbm=0'}, 'quiet', true);
    assert(quieter.rate_mbps < known.plan.rate_mbps);
end

function test_users_take_turns_among_people(known)
    room = known.room;
    room.base_station.max_streams = 1;
    room.goal.take_turns = true;
    room.people = struct('position', [12 12]);
    room.eavesdropper.best_spot = true;
    room.users(2).protected = false;
    room.users(2).min_rate_mbps = 50;
    plan = mirrorhop('plan', room, 'quiet', true);
    assert(sum([plan.configurations.surfaces] == -1), ones(1, numel(plan.configurations)));
    assert(sum(plan.air_share_by_user), 1, 1e-9);
    assert(isempty(plan.best_spots{2}));
    assert(mirrorhop('audit', plan, 'quiet', true).plan_secrecy_mbps, plan.secrecy_mbps, -1e-9);
    assert(mirrorhop('evaluate', room, 'config', [-1 2], 'quiet', true).surfaces, [-1 2]);
end

function test_channels_come_and_go_as_arrays(known)
    channels = mirrorhop('channels', known.room, 'quiet', true);
    assert(size(channels.eavesdropper_channel), [1 1 2 3 3 3 2 32]);
    plan = mirrorhop('plan', channels, 'max_dwell', 4);
    assert(plan.secrecy_mbps, known.plan.secrecy_mbps, -1e-6);
    assert(mirrorhop('audit', plan).plan_secrecy_mbps, plan.secrecy_mbps, -1e-9);

    % With one user, one surface and one antenna, every axis is dropped, and so is the imaginary part.
    bare = struct('user_channel', 3, 'eavesdropper_channel', 1i, 'bandwidth_hz', 1e6, 'noise_mw', 1, ...
                  'transmit_power_mw', 7);
    figures = mirrorhop('evaluate', bare);
    assert([figures.rate_mbps, figures.tracked_mbps], [6 3], 1e-12);
end

function test_a_plan_from_powers_goes_on(~)
    table = [tempname() '.csv'];
    cleanup = onCleanup(@() delete(table));
    file = fopen(table, 'w');
    fprintf(file, 'beam,-30,far\n7,-60,-89\n');
    fclose(file);
    plan = mirrorhop('plan', 'powers', {table}, 'users', '-30', 'bandwidth_ghz', 0.1, 'noise_dbm', -90, ...
                     'best_spot', true, 'quiet', true);
    assert(plan.powers.surfaces.beams.label, '7');
    assert(mirrorhop('audit', plan, 'quiet', true).plan_secrecy_mbps, plan.secrecy_mbps, -1e-9);
end

function test_figures_come_and_go_as_arrays(known)
    figures = mirrorhop('evaluate', known.room);
    assert(size(figures.pointed_mbps), [6 2 3]);
    assert(class(figures.surfaces), 'double');
    some = mirrorhop('evaluate', known.room, 'config', figures.surfaces([5 2], :));
    assert(some.pointed_mbps, figures.pointed_mbps([5 2], :, :), -1e-9);
    plan = mirrorhop('plan', figures, 'max_dwell', 4, 'min_rate', 1 / 3);
    assert(plan.secrecy_mbps, known.plan.secrecy_mbps, -1e-6);
    figures.pointed_mbps(4, 2, 3) = NaN;
    refused('mirrorhop:input', 'pointed_mbps(4, 2, 3)', 'plan', 'figures', figures);
end

function test_figures_of_one_user_and_one_pointing(~)
    figures = struct('surfaces', 1, 'rate_mbps', single(100), 'tracked_mbps', 40, 'pointed_mbps', int16(40));
    plan = mirrorhop('plan', figures, 'dwell', 3);
    assert(plan.rate_mbps, 75, 1e-9);
    assert(mirrorhop('simulate', plan, 'slots', 100).rate_mbps, 75, 1e-9);
end

function test_own_configurations_are_scored(known)
    score = mirrorhop('score', known.room, [1 2; 3 1]);
    assert([score.configurations.tickets], [2^31 2^31]);
    assert(score.optimum_at_any_dwell_mbps, known.plan.secrecy_mbps, -1e-6);
    score = mirrorhop('score', known.room, struct('surfaces', [1 2; 3 1], 'weights', [3 1]), 'dwell', 2);
    assert([score.configurations.surfaces]', [1 2; 3 1]);
    assert([score.configurations.tickets], [3 1] * 2^30);
end

function test_a_map_is_indexed_by_y_then_x(known)
    map = mirrorhop('map', known.plan, 'pixels', 7, 'points', 1, 'not_hopping', false);
    assert(size(map.secrecy_by_user_mbps), [2, numel(map.y_m), numel(map.x_m)]);
    assert(squeeze(min(map.secrecy_by_user_mbps, [], 1)), map.secrecy_mbps);
    drawn = mirrorhop('map', known.plan, 'pixels', 7, 'points', 1, 'out', 'map.svg');
    assert(drawn.secrecy_mbps, map.secrecy_mbps);
end

function test_the_phases_give_the_planned_rates(known)
    mirrorhop('phases', known.plan, 'out', 'phases');
    p = load(fullfile('phases', 'phases.mat'));
    rates = 0;
    for c = 1:numel(p.tickets)
        power = abs(squeeze(p.channel(c, :, :)) * squeeze(p.precoder(c, :, :))).^2;
        sinr = diag(power) ./ (sum(power, 2) - diag(power) + p.noise_mw);
        rates = rates + p.tickets(c) / 2^32 * p.duty * p.bandwidth_hz * log2(1 + sinr) / 1e6;
    end
    assert(rates, known.plan.rate_by_user_mbps, -1e-6);
end

function test_a_stack_of_states_is_a_codebook(known)
    board_state = double(mod(reshape((1:4 * 8 * 5).^2, 4, 8, 5), 7) > 2);
    save('-v7', 'words.mat', 'board_state');
    room = known.room;
    room.surfaces = rmfield(room.surfaces, 'elements_per_side');
    [room.surfaces.elements] = deal([8, 4]);
    [room.surfaces.spacing_wavelengths] = deal([0.5, 0.4]);
    [room.surfaces.codebook] = deal('words.mat');
    mirrorhop('phases', mirrorhop('plan', room, 'min_rate', 0), 'out', 'boards');
    b = load(fullfile('boards', 'boards.mat'));
    assert(b.board_state_s1_idle, board_state(:, :, b.word_s1_idle));
    assert(b.phase_rad_s1_idle, pi * flipud(b.board_state_s1_idle));
end

function test_names_and_paths_stay_text(known)
    room = known.room;
    room.name = awkward();
    temporary = fullfile(pwd(), ['t' awkward()]);
    mkdir(temporary);
    setenv('TMPDIR', temporary);
    symlink(known.program, fullfile(pwd(), ['p' awkward()]));
    setenv('MIRRORHOP_PROGRAM', fullfile(pwd(), ['p' awkward()]));
    plan = mirrorhop('plan', room, 'out', awkward());
    assert(plan.scenario.name, awkward());
    assert(numel(mirrorhop('map', awkward(), 'pixels', 3, 'points', 1).x_m), 3);
    assert(numel(readdir(temporary)), 2);
    assert(~exist('ran', 'file'));
end

function test_a_scenario_finds_its_files_from_the_current_folder(known)
    room = known.room;
    mirrorhop('points', room, 'out', 'points.csv', 'rays', 'rays.csv');
    room.propagation.rays = 'rays.csv';
    plan = mirrorhop('plan', room, 'set', {'timing.max_dwell=2', 'name=traced'}, 'attackers', {'static', 'full-scan'});
    assert(plan.files.name, 'rays.csv');
    assert(plan.settings.max_dwell, 2);
    assert(plan.settings.attackers, {'static'; 'full-scan'});
    assert(mirrorhop('simulate', plan, 'slots', 100).plan.rate_mbps, plan.rate_mbps, -1e-9);
end

function test_warnings_carry_their_codes(known)
    warning('error', 'mirrorhop:suspect_units', 'local');
    known.room.radio.transmit_power_dbm = 100;
    refused('mirrorhop:suspect_units', '100', 'check', known.room);
    assert(mirrorhop('check', known.room, 'quiet', true).configuration_count, 6);
end

function test_errors_have_identifiers(known)
    refused('mirrorhop:infeasible', 'Mbit/s', 'plan', known.room, 'min_rate', 1e9);
    refused('mirrorhop:input', 'did you mean --min-rate', 'plan', known.room, 'min_rat', 1);
    refused('mirrorhop:input', '100%s.toml', 'plan', '100%s.toml');
    refused('mirrorhop:input', 'pairs', 'plan', known.room, 'min_rate');
    known.room.users(2).position(1) = NaN;
    refused('mirrorhop:input', 'users.position', 'plan', known.room);
    setenv('MIRRORHOP_PROGRAM', fullfile(pwd(), 'absent'));
    refused('mirrorhop:program', 'MIRRORHOP_PROGRAM', 'schema');
end

function test_an_interruption_is_not_taken_for_bad_input(~)
    % The stand-in ends as the program does on Ctrl-C.
    file = fopen('stand-in', 'w');
    fprintf(file, '#!/bin/sh\nexit 130\n');
    fclose(file);
    system('chmod +x stand-in');
    setenv('MIRRORHOP_PROGRAM', './stand-in');
    refused('mirrorhop:interrupted', 'interrupted', 'schema');
end

function test_the_program_is_found_on_the_path(known)
    mkdir('bin');
    symlink(known.program, fullfile(pwd(), 'bin', 'mirrorhop'));
    setenv('PATH', [fullfile(pwd(), 'bin') pathsep() getenv('PATH')]);
    setenv('MIRRORHOP_PROGRAM', '');
    assert(mirrorhop('check', known.room).configuration_count, 6);
end

function program = program_path()
    program = getenv('MIRRORHOP_PROGRAM');
    if isempty(program)
        program = file_in_path(getenv('PATH'), 'mirrorhop');
    end
    assert(~isempty(program), 'set MIRRORHOP_PROGRAM, or put mirrorhop on the path');
    program = make_absolute_filename(program);
end

script = [make_absolute_filename(mfilename('fullpath')) '.m'];
addpath(fileparts(fileparts(script)));
names = regexp(fileread(script), '(?<=^function )test_\w+', 'match', 'lineanchors');
known.program = program_path();
setenv('MIRRORHOP_PROGRAM', known.program);
for code = {'warning', 'line_of_sight', 'near_field', 'coarse_grid', 'wide_band', 'steep_angle'}
    warning('off', ['mirrorhop:' code{1}]);
end

scratch = tempname();
temporary = fullfile(scratch, 'temporary');
mkdir(temporary);
start = cd(scratch);
failed = 0;
unwind_protect
    known.room = small_room();
    known.plan = mirrorhop('plan', known.room, 'min_rate', 1 / 3, 'out', 'plan.json');
    for name = names
        setenv('TMPDIR', temporary);
        setenv('MIRRORHOP_PROGRAM', known.program);
        try
            feval(name{1}, known);
            assert(numel(readdir(temporary)) == 2, 'temporary files were left');
        catch failure
            failed = failed + 1;
            printf('FAILED %s: %s\n', name{1}, failure.message);
        end
    end
unwind_protect_cleanup
    cd(start);
    confirm_recursive_rmdir(false);
    rmdir(scratch, 's');
end_unwind_protect
printf('%d passed, %d failed\n', numel(names) - failed, failed);
exit(failed > 0);
