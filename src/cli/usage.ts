const CSV_OPTIONS = `  --delimiter C, --decimal C, --encoding NAME, --header, --no-header, --missing TEXT,
  --text-columns 1,3, --date-order dmy|mdy|ymd
                   Overrule what is detected in a CSV file`;

export const USAGE = `Usage: octavo FUNCTION[.form] ARG... [OPTION]...   Call a numerical function
       octavo calc [FORMULA] [NAME=ARG]...         Evaluate a formula, or prompt
       octavo spectrum FILE [OPTION]...            List the strongest frequencies
       octavo help [FUNCTION | functions]          Describe a function, or list all
       octavo info                                 Show libraries, kernel and threads
       octavo algae [FILE]...                      Run Algae programs
       octavo worker --redis URL                   Serve calls from a queue

  octavo mldivide '[4 1; 1 3]' '[1; 2]'
  octavo sosfilt 'butter.sos(4, 0.2)' in.wav -o out.wav
  octavo calc 'A \\ b' A=stiffness.mtx b=load.csv -o x.csv
  octavo butter 4 0.2 --to mat | octavo freqz -
  octavo eigs stiffness.mtx 6 sm
  octavo specgram speech.wav 512 --plot speech.png

Arguments:
  -2.5  1+2i  pi/4  0:0.1:1  '[1 2; 3 4]'  []      Numbers, ranges and matrices
  high  '{tol: 1e-8}'  @sin                        A word, options, a function
  a.wav  a.wav:2  a.csv:column  a.mat:A  a.npz:x   A file, or part of one
  -  -:column                                      Standard input
  'hamming(64)'  'eig.all(a.mtx).V'                A nested call, or one output

Options:
  -o FILE          Write .csv, .tsv, .json, .wav, .mat, .npy, .npz or .mtx
  --to FORMAT      Send mat, wav, npy, npz, mtx or json down a pipe, losing nothing
  --json           Print JSON instead of a table (on a terminal) or CSV (in a pipe)
  --pick NAME      Keep one of several outputs
  --plot FILE      Draw the result as .png, .svg or .html
  --fs HZ          The sample rate of an output or a plot; by default the input's
  --format TYPE    The samples of a WAV output, such as int16; by default exact
  --seed N         Seed rand and randn
${CSV_OPTIONS}`;

export const CALC_USAGE = `Usage: octavo calc FORMULA [NAME=ARG]... [OPTION]...
       octavo calc [NAME=ARG]...

Evaluates a formula in Octave's notation, and gives the value of its last
statement. Each ARG is a number, a matrix, a file or a call, as for a function.
With no formula, a terminal gets a prompt that keeps its variables, and a pipe
is read as the formula.

  octavo calc 'A \\ b' A=stiffness.mtx b=load.csv -o x.csv
  octavo calc '[V, D] = eig(A)' A='[2 1; 1 2]' --all

  --all            Give every variable that the formula assigns
  --pick NAME      Give one of them

The other options are those of a function: see octavo help.`;

export const SPECTRUM_USAGE = `Usage: octavo spectrum FILE [OPTION]...

Lists the strongest peaks in the power spectrum of a WAV file, a column of a CSV
file, or an array in a MAT or NumPy file. FILE may be - for standard input.

  --column NAME    The column or channel, by name or from 1
  --fs HZ          The sample rate; by default from the file or its time column
  --above HZ       Only peaks above this frequency
  --below HZ       Only peaks below it
  --peaks N        How many to list (10)
  --segment N      Samples in each segment: more resolve closer peaks, fewer smooth
  --json           Print { "peaks": [{ "frequency", "power" }] }
  -o FILE          Write the whole spectrum as .csv, .tsv, .json, .mat or .npy
  --plot FILE      Draw it as .png, .svg or .html
${CSV_OPTIONS}`;
