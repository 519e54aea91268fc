// The JSON of openapi.json, as the panel's type checker sees it.

interface SpectrumPoint {
  frequency_hz: number;
  re_ohm: number;
  im_ohm: number;
}

interface Device {
  driver: string;
  port: string;
  station?: string;
  model?: string;
  serial?: string;
  firmware?: string;
}

interface Measurement {
  id: string;
  measured_at: string;
  cell_id?: string;
  status: string;
  message: string;
  method: string;
  fixture: string;
  calibration_id?: string;
  stopped_by?: "precision" | "time_limit";
  rs_ohm?: number;
  rs_uncertainty_ohm?: number;
  rs_ohm_per_nh?: number;
  crossing_hz?: number;
  crossing_side?: "below" | "above";
  r_1khz_ohm?: number;
  voltage_v?: number;
  temperature_c?: number;
  excitation_s: number;
  elapsed_s: number;
  calibrated: boolean;
  simulated: boolean;
  spectrum?: SpectrumPoint[];
  warnings?: string[];
  device: Device;
}

interface MeasurementPage {
  measurements: Measurement[];
  next_before?: string;
}

interface Capabilities {
  driver: string;
  title: string;
  rs: boolean;
  voltage: boolean;
  methods: string[];
  calibration: boolean;
  waveform: boolean;
  experimental: boolean;
}

interface StationState {
  features: { thermistor: boolean; foot_switch: boolean; own_standard?: { ohm: number; tolerance: number } };
  activity?: string;
  capabilities: Capabilities;
  device: Device;
  sim_cell?: string;
  sim_bench?: string;
  sim_fault?: string;
  simulated: boolean;
  connected: boolean;
  busy: boolean;
  problem?: string;
}

interface DeviceList {
  drivers: Capabilities[];
  sim_cells: string[];
  sim_faults: string[];
  ports: { port: string; description: string }[];
}

interface Burst {
  label: string;
  tones_hz: number[];
  repeats: number;
  total_samples?: number;
  period_s?: number;
  time_s: number[];
  voltage_v: number[];
  current_a: number[];
  noise?: NoiseDensity;
}

interface NoiseDensity {
  frequency_hz: number[];
  density_v_per_sqrt_hz: number[];
}

interface NoiseLine {
  name: string;
  frequency_hz: number;
  peak_v: number;
  harmonic?: number;
}

interface NoiseSurvey {
  heard_at: string;
  simulated: boolean;
  mains_hz?: number;
  full_scale_v: number;
  declared_v_per_sqrt_hz: number;
  floor_1khz_v_per_sqrt_hz: number;
  spikes_per_s: number;
  advice: string[];
  lines: NoiseLine[];
  spectrum: NoiseDensity;
  floor: NoiseDensity;
  device: Device;
}

interface FileResult extends Pick<
  Measurement,
  "status" | "message" | "rs_ohm" | "rs_uncertainty_ohm" | "crossing_hz" | "r_1khz_ohm" | "simulated"
> {
  file: string;
  index: number;
  label?: string;
  format: string;
  kind: "spectrum" | "capture";
  warnings: string[];
  spectrum: SpectrumPoint[];
  kramers_kronig?: { passed: boolean; residuals: { frequency_hz: number; re: number; im: number }[] };
  bursts?: Burst[];
}

interface Settings {
  method: string;
  mains_hz?: number;
  precision: number;
  time_limit_s: number;
  min_cell_v?: number;
  max_cell_v?: number;
  fixture: string;
}

interface FittedCurve {
  curve: SpectrumPoint[];
  focus_hz: number[];
}

interface CalibrationCheck {
  passed: boolean;
  error: number;
  allowed: number;
}

interface Calibration {
  id: string;
  device: string;
  fixture: string;
  version: number;
  made_at: string;
  expires_at: string;
  simulated: boolean;
  standard: Standard;
  has_short?: boolean;
  check?: CalibrationCheck;
}

interface Standard {
  ohm: number;
  tolerance: number;
  inductance_h: number;
  inductance_stated: boolean;
  own?: boolean;
}

interface Deviation {
  drift: number;
  limit: number;
  passed: boolean;
}

interface Verification {
  id: string;
  calibration_id: string;
  made_at: string;
  every_days: number;
  simulated: boolean;
  passed: boolean;
  standard: Standard;
  gain: Deviation;
  inductance_h: Deviation;
}

interface VerificationList {
  fixture: string;
  device?: string;
  calibration_id?: string;
  standard?: Standard;
  due_at?: string;
  warnings: string[];
  verifications: Verification[];
}

type FileKind = "spectrum" | "capture" | "log" | "cells" | "capacities" | "model" | "profile" | "calibration";

interface CapacityTrial {
  capacity_ah: number;
  estimated_capacity_ah: number;
  estimated_capacity_uncertainty_ah: number;
}

interface Estimates {
  usable: boolean;
  kept: boolean;
  simulated: boolean;
  message: string;
  warnings: string[];
  measure_next: string[];
  cells: { cell_id: string; message?: string }[];
  validation?: {
    cells: number;
    error_ah: number;
    mean_alone_error_ah: number;
    resistance_alone_error_ah: number;
    resistance: string;
    trials: CapacityTrial[];
  };
  csv: string;
  model?: string;
}

interface FilePreview {
  layout: string;
  sheet?: string;
  title: string[];
  columns: { heading: string; role: string; units: Record<string, string | undefined> }[];
  rows: string[][];
  parts: string[];
  rivals: { sheet: string; columns: number[] }[];
}
