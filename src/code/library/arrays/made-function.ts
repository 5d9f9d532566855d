/** A function that a built-in makes, such as an interpolant. */
import { Fault } from '../../syntax/fault';
import { Unfollowed, Unknown } from '../../values/unknown';
import { Callable, type Invocation, type Value } from '../../values/value';
import { Arguments } from '../arguments';

export class MadeFunction extends Callable {
  constructor(
    readonly name: string,
    private readonly parameters: string,
    private readonly run: (args: Arguments) => Value,
  ) {
    super();
  }

  call(invocation: Invocation): Value {
    try {
      return this.run(new Arguments(this.name, this.parameters, invocation));
    } catch (error) {
      if (error instanceof Unfollowed) return error.unknown;
      if (error instanceof Fault) return new Unknown(error.message, undefined, error.remedies);
      throw error;
    }
  }
}
