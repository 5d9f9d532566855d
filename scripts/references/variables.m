% Runs the script that is named, and prints its numeric variables as the last line, for make-references.mjs.
warning('off', 'all');
pkg load signal
source(argv(){1});

function text = listed__(values)
  text = regexprep(sprintf('%.17g,', values), {'NaN|NA', '(-?)Inf', ',$'}, {'"NaN"', '"$1Infinity"', ''});
  text = ['[' text ']'];
end

entries__ = {};
for name__ = who()'
  value__ = eval(name__{1});
  if !(isnumeric(value__) || islogical(value__)) || !isempty(regexp(name__{1}, '^ans$|_$')), continue; end
  flat__ = double(permute(full(value__), ndims(value__):-1:1))(:);
  entry__ = sprintf('"%s":{"shape":%s,"type":"%s","re":%s', name__{1}, listed__(size(value__)), class(value__), listed__(real(flat__)));
  if iscomplex(value__), entry__ = [entry__ ',"im":' listed__(imag(flat__))]; end
  entries__{end + 1} = [entry__ '}'];
end
printf('\n{%s}\n', strjoin(entries__, ','));
