import type { GivenOptions, OptionSpecs } from '../../analyses/options';
import type { SavedPanel } from './saved-state';

type SavedChoices = Pick<SavedPanel, 'analysis' | 'inputOptions' | 'analysisOptions'>;

/** The analysis and the options chosen in a panel. Input options hold in every tab; each analysis keeps its own. */
export class Choices {
  analysis: string;
  private forInput: Map<string, GivenOptions[string]>;
  private readonly forAnalysis: Map<string, GivenOptions>;

  constructor(saved: SavedChoices = { analysis: 'spectrum', inputOptions: {}, analysisOptions: [] }) {
    this.analysis = saved.analysis;
    this.forInput = new Map(Object.entries(saved.inputOptions));
    this.forAnalysis = new Map(saved.analysisOptions);
  }

  get options(): GivenOptions {
    return { ...Object.fromEntries(this.forInput), ...this.forAnalysis.get(this.analysis) };
  }

  /** Null, undefined and "" restore an option's default. */
  change(changes: GivenOptions, inputSpecs: OptionSpecs): void {
    const own = new Map(Object.entries(this.forAnalysis.get(this.analysis) ?? {}));
    for (const [name, value] of Object.entries(changes)) {
      const target = Object.hasOwn(inputSpecs, name) ? this.forInput : own;
      if ((value ?? '') === '') target.delete(name);
      else target.set(name, value);
    }
    this.forAnalysis.set(this.analysis, Object.fromEntries(own));
  }

  /** A rate or a column that suited one input would silently misread the next. */
  forgetInputOptions(): void {
    this.forInput = new Map();
  }

  save(): SavedChoices {
    const inputOptions = Object.fromEntries(this.forInput);
    return { analysis: this.analysis, inputOptions, analysisOptions: [...this.forAnalysis] };
  }
}
