// Circuits and relaxation times in openapi.json, as the panel's type checker sees them.

interface Residual {
  frequency_hz: number;
  re: number;
  im: number;
}

interface Parameter {
  value: number;
  uncertainty?: number;
  unit: string;
  identified: boolean;
}

interface Peak {
  r_ohm: number;
  r_uncertainty_ohm?: number;
  tau_s: number;
  tau_factor?: number;
  frequency_hz: number;
  edge?: "fast" | "slow";
  blended: boolean;
}

interface Analysis {
  file?: string;
  index?: number;
  label?: string;
  simulated?: boolean;
  status: string;
  message?: string;
  warnings?: string[];
  rms_residual?: number;
  spectrum?: SpectrumPoint[];
  fitted?: SpectrumPoint[];
  residuals?: Residual[];
  circuit?: string;
  chosen?: boolean;
  parameters?: Record<string, Parameter>;
  series_ohm?: number;
  inductance_h?: number;
  capacitance_f?: number;
  peaks?: Peak[];
  distribution?: { tau_s: number; gamma_ohm: number; in_band: boolean }[];
}
