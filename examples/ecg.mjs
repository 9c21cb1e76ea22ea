// Removes mains hum from an electrocardiogram, finds its beats, and draws the trace with them marked.
//
//   node ecg.mjs [recording.wav [picture.svg]]
//
// Without a file it makes a minute of synthetic signal at 72 beats a minute, with hum at 50 Hz.
// The picture is ecg.svg by default. Name an .html file to zoom into it.
import * as o from "octavo";
import { readWav } from "octavo/io";
import { line, overlay, scatter, stack } from "octavo/plot";

function syntheticRecording() {
  const fs = 360;
  const t = o.transpose(o.colon(0, 1 / fs, 60));
  const bump = (time, centre, width, height) =>
    o.times(height, o.exp(o.uminus(o.power(o.rdivide(o.minus(time, centre), width), 2))));
  const beat = (time) =>
    o.plus(
      bump(time, -0.18, 0.04, 0.12),
      bump(time, 0, 0.014, 1),
      bump(time, 0.03, 0.014, -0.2),
      bump(time, 0.27, 0.07, 0.3),
    );
  const tone = (hertz, height) => o.times(height, o.sin(o.times(t, 2 * Math.PI * hertz)));
  o.rng(1);
  const heart = o.pulstran(t, o.colon(0.5, 60 / 72, 60), beat);
  return { samples: o.plus(heart, tone(50, 0.4), tone(0.2, 0.5), o.times(0.02, o.randn(t.size, 1))), fs };
}

const spectrumOf = (x, fs) => o.pwelch(x, Math.min(x.size, 2 ** o.nextpow2(8 * fs)), 0.5, [], fs);

/** The sample numbers of the beats, from the energy in the band of the QRS complex. */
function findBeats(x, fs) {
  const band = o.sosfiltfilt(o.butter.sos(2, [5 / (fs / 2), 20 / (fs / 2)]), x);
  const envelope = o.sqrt(o.abs(o.conv(o.times(band, band), o.hanning(2 * Math.round(0.06 * fs) + 1), "same")));
  // At any likely pulse, most stretches of two seconds hold a beat.
  const typical = o.median(o.max(o.buffer(envelope, Math.round(2 * fs)))).get(1);
  return o.findpeaks(envelope, "MinPeakHeight", 0.3 * typical, "MinPeakDistance", Math.round(0.3 * fs))[1];
}

const [path, picture = "ecg.svg"] = process.argv.slice(2);
const { samples, fs } = path ? await readWav(path) : syntheticRecording();
const ecg = o.index(samples, ":", 1);

const [density, f] = spectrumOf(ecg, fs);
const nearMains = o.and(o.gt(f, 48), o.lt(f, 62));
const humBin = o.max.all(o.times(density, nearMains))[1].get(1);
const [b, a] = o.pei_tseng_notch(f.get(humBin) / (fs / 2), 2 / (fs / 2));
const clean = o.filtfilt(b, a, ecg);
const reduction = o.pow2db(density.get(humBin) / spectrumOf(clean, fs)[0].get(humBin));
console.log(`Mains hum at ${f.get(humBin).toFixed(1)} Hz, reduced by ${reduction.toFixed(0)} dB`);

const beats = findBeats(clean, fs);
const seconds = ecg.size / fs;
console.log(`${beats.size} beats in ${seconds.toFixed(0)} s: ${((60 * beats.size) / seconds).toFixed(0)} a minute`);

/** The envelope is smooth, so each beat is moved to the highest sample near it. */
function nearestTop(beat) {
  const reach = Math.round(0.06 * fs);
  const from = Math.max(1, beat - reach);
  return from - 1 + o.max.all(o.index(clean, { from, to: Math.min(clean.size, beat + reach) }))[1].get(1);
}

const tops = Array.from(beats.data, nearestTop);
const t = o.rdivide(o.colon(0, clean.size - 1), fs);
const marked = (options) =>
  overlay(
    line(t, clean, { xLabel: "Time (s)", yLabel: "Amplitude", ...options }),
    scatter(o.index(t, tops), o.index(clean, tops), { legend: ["Beats"] }),
  );
await stack(marked({ title: "Without hum" }), marked({ title: "The start", xLimits: [0, Math.min(10, seconds)] })).save(
  picture,
);
console.log(`The trace is in ${picture}`);
