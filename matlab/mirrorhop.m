function result = mirrorhop(command, varargin)
%MIRRORHOP Run a MirrorHop command, and return its result as a struct.
%   RESULT = MIRRORHOP(COMMAND, INPUT, NAME, VALUE, ...) runs the program that the environment variable
%   MIRRORHOP_PROGRAM names, or else mirrorhop on the system's path. A NAME is a flag, with _ for -.
%
%     plan = mirrorhop('plan', 'room.toml', 'min_rate', 1000);
%     room = plan.scenario;                         % a scenario is a path or a struct
%     audit = mirrorhop('audit', plan);             % and so is a plan
%     map = mirrorhop('map', plan);                 % x_m, y_m, secrecy_mbps(y, x)
%     figures = mirrorhop('evaluate', room);        % surfaces, rate_mbps, tracked_mbps, pointed_mbps
%     plan = mirrorhop('plan', figures);            % figures of your own stand in for a scenario
%     placed = mirrorhop('place', room, 'count', 2:6);
%     score = mirrorhop('score', room, [3 1 2; 1 2 4]);
%
%   Errors have the identifiers mirrorhop:input, mirrorhop:infeasible, mirrorhop:interrupted and mirrorhop:program.

    if nargin < 1 || ~is_text(command)
        error('mirrorhop:input', 'expected a command first, such as ''plan''');
    end
    command = char(command);
    folder = tempname();
    [made, why] = mkdir(folder);
    if ~made
        error('mirrorhop:program', 'cannot create the temporary folder %s: %s', folder, why);
    end
    cleanup = onCleanup(@() clean_up(folder));

    % Options come in pairs, so the count tells how many inputs stand before them.
    input_count = mod(numel(varargin), 2);
    if strcmp(command, 'score')
        input_count = min(2 - input_count, numel(varargin));
    end
    options = varargin(input_count + 1:end);
    words = [{command, '--json'}, option_words(command, options, folder)];
    for i = 1:input_count
        is_set = strcmp(command, 'score') && i == input_count;
        words = [words, input_words(varargin{i}, is_set, folder)];
    end
    arrays_file = fullfile(folder, 'result.mat');
    returns_arrays = any(strcmp(command, {'evaluate', 'map', 'channels'})) && ~any(strcmp(words, '--out'));
    if returns_arrays
        words = [words, {'--out', arrays_file}];
    end

    result = run_program(words, folder);
    if returns_arrays
        result = with_arrays(result, load(arrays_file));
    end
    channels_file = fullfile(folder, 'channels.mat');
    if isfield(result, 'channels') && exist(channels_file, 'file')
        % The plan knows its channels by their file's checksum, so it keeps that very file.
        result.channels.contents = read_bytes(channels_file);
    end
end

%% Arguments

function words = input_words(value, is_set, folder)
    if is_text(value)
        words = {as_path(char(value))};
    elseif is_set && isnumeric(value)
        words = {save_arrays(struct('surfaces', value), folder, 'set.mat')};
    elseif ~isstruct(value) || ~isscalar(value)
        error('mirrorhop:input', 'expected a path or one struct, found a %s of size %s', class(value), ...
              mat2str(size(value)));
    elseif is_set
        words = {save_arrays(value, folder, 'set.mat')};
    elseif isfield(value, 'configurations')
        if isfield(value, 'channels') && isfield(value.channels, 'contents')
            write_bytes(fullfile(folder, 'channels.mat'), value.channels.contents);
            value.channels = rmfield(value.channels, 'contents');
        end
        words = {fullfile(folder, 'plan.json')};
        write_text(words{1}, encode(value, ''));
    elseif isfield(value, 'user_channel')
        words = {'--channels', save_arrays(value, folder, 'channels.mat')};
    elseif isfield(value, 'tracked_mbps') || (isfield(value, 'rate_mbps') && isfield(value, 'surfaces'))
        words = {'--figures', save_arrays(value, folder, 'figures.mat')};
    else
        % As standard input, a scenario finds its rays and patterns from the current folder.
        write_text(fullfile(folder, 'input.txt'), encode(value, ''));
        words = {'-'};
    end
end

function words = option_words(command, options, folder)
    words = {};
    for i = 1:2:numel(options)
        if ~is_text(options{i}) || ~isvarname(strrep(char(options{i}), '-', '_'))
            error('mirrorhop:input', 'expected options in pairs of a name and a value, such as ''min_rate'', 1000');
        end
        flag = ['--' strrep(char(options{i}), '_', '-')];
        value = options{i + 1};
        if islogical(value) && isscalar(value)
            words = [words, repmat({flag}, 1, double(value))];
            continue
        end
        for text = option_values(command, flag, value, folder)
            if strncmp(text{1}, '-', 1)
                % On its own it could be taken for another flag.
                words = [words, {[flag '=' text{1}]}];
            else
                words = [words, {flag}, text];
            end
        end
    end
end

function texts = option_values(command, flag, value, folder)
% One text for each time that the flag is given.
    for_paths = {'--out', '--figures', '--channels', '--key-file', '--rays', '--plots', '--report', ...
                 '--surfaces', '--walls'};
    % Only init reads its users from a file. Elsewhere they are labels, such as -30.
    is_path = any(strcmp(flag, for_paths)) || (strcmp(flag, '--users') && strcmp(command, 'init'));
    if is_text(value) && is_path
        texts = {as_path(char(value))};
    elseif is_text(value)
        texts = {char(value)};
    elseif isempty(value)
        texts = {};
    elseif isstruct(value) && isscalar(value) && strcmp(flag, '--figures')
        texts = {save_arrays(value, folder, 'figures.mat')};
    elseif isstruct(value) && isscalar(value) && strcmp(flag, '--channels')
        texts = {save_arrays(value, folder, 'channels.mat')};
    elseif isnumeric(value) && isreal(value) && ismatrix(value) && strcmp(flag, '--config')
        texts = cellfun(@number_list, num2cell(value, 2)', 'UniformOutput', false);
    elseif isnumeric(value) && isvector(value) && ~isscalar(value) && strcmp(flag, '--count')
        if any(diff(value) ~= 1)
            error('mirrorhop:input', '--count: expected a number, or a range that rises by 1, such as 1:6');
        end
        texts = {sprintf('%g-%g', value(1), value(end))};
    elseif isnumeric(value) && isreal(value) && isvector(value)
        texts = {number_list(value)};
    elseif iscellstr(value) || isstring(value)
        texts = reshape(cellstr(value), 1, []);
        if ~any(strcmp(flag, {'--set', '--powers', '--users', '--unprotected', '--min-rate-of'}))
            texts = {strjoin(texts, ',')};
        end
    else
        error('mirrorhop:input', '%s: cannot take a %s of size %s', flag, class(value), mat2str(size(value)));
    end
end

function path = as_path(path)
    if strncmp(path, '-', 1)
        path = ['.' filesep path];
    end
end

function file = save_arrays(arrays, folder, name)
    % What evaluate returns beside its arrays is no input.
    arrays = rmfield(arrays, intersect(fieldnames(arrays), {'format', 'configuration_count', 'warnings'}));
    if isempty(fieldnames(arrays))
        error('mirrorhop:input', 'expected a struct with the field surfaces');
    end
    file = fullfile(folder, name);
    save(file, '-struct', 'arrays', '-v6');
end

%% Running

function result = run_program(words, folder)
    write_text(fullfile(folder, 'arguments.json'), encode(words, 'arguments'));
    program = getenv('MIRRORHOP_PROGRAM');
    if ispc()
        % cmd.exe would strip the quotes from a line that starts with one.
        line = '<NUL "%MIRRORHOP_CALLED%" --exchange "%MIRRORHOP_FOLDER%"';
        usual_name = 'mirrorhop.exe';
    else
        % Without exec, Ctrl-C would end the shell too, and hide the program's exit code.
        line = 'exec "$MIRRORHOP_CALLED" --exchange "$MIRRORHOP_FOLDER" </dev/null';
        usual_name = 'mirrorhop';
    end
    if isempty(program)
        program = usual_name;
    end
    % The shell's line is fixed, so no text of the user's is ever parsed as a command.
    setenv('MIRRORHOP_CALLED', program);
    setenv('MIRRORHOP_FOLDER', folder);
    status = system(line);

    interrupted = 130;
    messages_file = fullfile(folder, 'messages.txt');
    if status == interrupted
        error('mirrorhop:interrupted', 'interrupted');
    elseif ~exist(messages_file, 'file')
        error('mirrorhop:program', ['%s did not run to its end (exit code %d); put mirrorhop on the path, ' ...
                                    'or set MIRRORHOP_PROGRAM to its full path'], program, status);
    end
    result = struct();
    if status == 0
        result = decode(read_text(fullfile(folder, 'output.txt')));
    end
    messages = strrep(read_text(messages_file), [folder filesep], '');
    raise(strsplit(messages, newline()), status, result);
end

function raise(lines, status, result)
    % The lines of this file at which a warning is raised say nothing about its cause.
    backtrace = warning('query', 'backtrace');
    warning('off', 'backtrace');
    cleanup = onCleanup(@() warning(backtrace.state, 'backtrace'));
    errors = {};
    for line = lines(~cellfun(@isempty, lines))
        [kind, rest] = strtok(line{1}, ' ');
        if strcmp(kind, 'error:')
            errors{end + 1} = rest(2:end);
        elseif strcmp(kind, 'warning:')
            warning(warning_identifier(rest(2:end), result), '%s', rest(2:end));
        else
            fprintf('%s\n', line{1});
        end
    end
    switch status
        case 0
        case 2
            error('mirrorhop:input', '%s', strjoin(errors, newline()));
        case 3
            error('mirrorhop:infeasible', '%s', strjoin(errors, newline()));
        otherwise
            error('mirrorhop:program', 'exit code %d: %s', status, strjoin(errors, newline()));
    end
end

function identifier = warning_identifier(message, result)
% A warning about the model is named after its code, so that it can be turned off alone.
    identifier = 'mirrorhop:warning';
    for field = {'warnings', 'model_warnings'}
        if isfield(result, field{1}) && isstruct(result.(field{1}))
            coded = result.(field{1});
            match = find(strcmp({coded.message}, message), 1);
            if ~isempty(match)
                identifier = ['mirrorhop:' strrep(coded(match).code, '-', '_')];
            end
        end
    end
end

function result = with_arrays(result, arrays)
    result = rmfield(result, intersect(fieldnames(result), {'out'}));
    for name = fieldnames(arrays)'
        result.(name{1}) = arrays.(name{1});
    end
end

function clean_up(folder)
    setenv('MIRRORHOP_CALLED', '');
    setenv('MIRRORHOP_FOLDER', '');
    if exist('OCTAVE_VERSION', 'builtin')
        confirm_recursive_rmdir(false, 'local');
    end
    rmdir(folder, 's');
end

%% JSON

function json = encode(value, key)
% jsonencode rounds numbers, and cannot tell a list of one from its element. KEY is such as .users[].position.
    if isstring(value)
        value = cellstr(value);
        if isscalar(value)
            value = value{1};
        end
    end
    if iscell(value)
        json = encode_list(value, [key '[]']);
    elseif isnumeric(value) && isempty(value) && ~isempty(regexp(key, '\.best_spot(s|_moves)\[\]$', 'once'))
        % A user who is not protected has no spot.
        json = 'null';
    elseif isnumeric(value) && ndims(value) == 3 && ~isempty(regexp(key, '\.avoid$', 'once'))
        % jsondecode joins polygons that have equally many corners into one array.
        json = encode_list(cellfun(@squeeze, num2cell(value, [2 3]), 'UniformOutput', false), [key '[]']);
    elseif isnumeric(value) && ismatrix(value) && ~isempty(regexp(key, '\.avoid$', 'once'))
        json = encode_list({value}, [key '[]']);
    elseif holds_points(key) && isnumeric(value) && iscolumn(value)
        json = encode_list({value}, [key '[]']);
    elseif isnumeric(value) && ismatrix(value) && (~isvector(value) || holds_points(key) || holds_pointed(key))
        json = encode_list(num2cell(value, 2), [key '[]']);
    elseif is_text(value) && holds_list(key)
        json = encode_list({value}, [key '[]']);
    elseif is_text(value)
        json = jsonencode(value);
    elseif isstruct(value) && (~isscalar(value) || holds_list(key))
        json = encode_list(num2cell(value), [key '[]']);
    elseif isstruct(value)
        json = encode_struct(value, key);
    elseif islogical(value) && isscalar(value)
        json = jsonencode(value);
    elseif isnumeric(value) && isvector(value) && isreal(value) && all(isfinite(value))
        json = number_list(value);
        if ~isscalar(value) || holds_list(key)
            json = ['[' json ']'];
        end
    else
        error('mirrorhop:input', '%s: expected text, true or false, finite real numbers or a struct', ...
              strrep(key(2:end), '[]', ''));
    end
end

function json = encode_list(items, key)
    parts = cellfun(@(item) encode(item, key), items, 'UniformOutput', false);
    json = ['[' strjoin(reshape(parts, 1, []), ',') ']'];
end

function json = encode_struct(value, key)
    parts = {};
    for field = fieldnames(value)'
        name = field{1};
        % Giving one element of a struct array a field leaves it empty in the others, which means absent. The waits
        % follow from the rest of a plan, and are NaN for a user who is never served.
        if strcmp(name, 'on') && isempty(value.on)
            % A placement that hangs nothing on walls or the ceiling differs from one that does not say.
            parts{end + 1} = '"on":[]';
        end
        if isempty(value.(name)) || strncmp(name, 'longest_wait_', 13)
            continue
        end
        member = encode(value.(name), [key '.' name]);
        if strcmp(key, '.secrecy_by_user_mbps')
            % The attackers' names lost their hyphens when they became fields.
            name = strrep(name, '_', '-');
        end
        parts{end + 1} = [jsonencode(name) ':' member];
    end
    json = ['{' strjoin(parts, ',') '}'];
end

function yes = holds_list(key)
    anywhere = ['\.(users|surfaces|obstacles|people|zones|attackers|configurations|files|notes|best_spot_moves|' ...
                'beams|warnings|sites|on|avoid|\w+_by_user_mbps\.\w+)$'];
    by_user = '\.(rate|combined_secrecy)_by_user_mbps$|^\.figures.*\.(rate_mbps|tracked_mbps|pointed_mbps\[\])$';
    yes = ~isempty(regexp(key, [anywhere '|' by_user], 'once'));
end

function yes = holds_points(key)
    yes = ~isempty(regexp(key, '\.(offsets|positions|corners|best_spots)$', 'once'));
end

function yes = holds_pointed(key)
    yes = ~isempty(regexp(key, '\.pointed_mbps$', 'once'));
end

function text = number_list(numbers)
    text = sprintf('%.17g,', double(numbers));
    text = text(1:end - 1);
end

function value = decode(json)
% Octave's jsondecode can miss a number's last digit. So the n-th fraction goes through it as n + 0.5, which is
% exact, and is then put back.
    quoted = '"(?:[^"\\]++|\\.)*+"';
    fraction = '-?\d++[.eE][\d.eE+-]++';
    [tokens, between] = regexp(json, [quoted '|' fraction], 'match', 'split');
    is_number = ~strncmp(tokens, '"', 1);
    fractions = str2double(tokens(is_number));
    tokens(is_number) = arrayfun(@(n) sprintf('%d.5', n), 1:numel(fractions), 'UniformOutput', false);
    pieces = [between; tokens, {''}];
    value = restore(jsondecode([pieces{:}]), fractions);
end

function value = restore(value, fractions)
    if iscell(value) && ~isempty(value) && all(cellfun(@(item) isstruct(item) && isscalar(item), value))
        value = struct_array(value);
    end
    if isnumeric(value)
        is_stand_in = mod(value, 1) == 0.5;
        value(is_stand_in) = fractions(floor(value(is_stand_in)));
    elseif iscell(value)
        value = cellfun(@(item) restore(item, fractions), value, 'UniformOutput', false);
    elseif isstruct(value)
        value = cell2struct(cellfun(@(item) restore(item, fractions), struct2cell(value), 'UniformOutput', false), ...
                            fieldnames(value), 1);
    end
end

function array = struct_array(items)
% jsondecode gives a cell array where the entries' keys differ, and room.users(2).position should always work.
    array = repmat(struct(), numel(items), 1);
    for i = 1:numel(items)
        for name = fieldnames(items{i})'
            array(i).(name{1}) = items{i}.(name{1});
        end
    end
end

%% Text

function yes = is_text(value)
    yes = (ischar(value) && size(value, 1) <= 1) || (isstring(value) && isscalar(value));
end

function write_text(path, text)
    write_bytes(path, unicode2native(text, 'UTF-8'));
end

function write_bytes(path, bytes)
    file = open_file(path, 'w');
    written = fwrite(file, bytes);
    if fclose(file) ~= 0 || written < numel(bytes)
        error('mirrorhop:program', 'cannot write %s', path);
    end
end

function bytes = read_bytes(path)
    file = open_file(path, 'r');
    bytes = fread(file, [1, Inf], '*uint8');
    fclose(file);
end

function text = read_text(path)
    bytes = read_bytes(path);
    text = '';
    if ~isempty(bytes)
        text = native2unicode(bytes, 'UTF-8');
    end
end

function file = open_file(path, mode)
    [file, why] = fopen(path, mode);
    if file < 0
        error('mirrorhop:program', 'cannot open %s: %s', path, why);
    end
end
