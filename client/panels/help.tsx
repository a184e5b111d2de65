import type { JSX } from "preact";
import { PRODUCT_NAME, VERSION } from "../../core/product.ts";
import { describeBinding, KEY_GROUPS, POINTER_HELP } from "../../core/show/keys.ts";

interface Row {
  readonly keys: readonly string[];
  readonly text: string;
}

function Group({ heading, rows }: { heading: string; rows: readonly Row[] }): JSX.Element {
  return (
    <section>
      <h2>{heading}</h2>
      <dl>
        {rows.map(({ keys, text }) => (
          <div key={text}>
            <dt>{keys.map((key) => <kbd key={key}>{key}</kbd>)}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** The list of keys, straight from the table that binds them. */
export function Help(): JSX.Element {
  return (
    <div class="panel help" role="dialog" aria-label="Help">
      <h1>
        {PRODUCT_NAME} <small>{VERSION}</small>
      </h1>
      <div class="columns">
        {Object.entries(KEY_GROUPS).map(([heading, bindings]) => (
          <Group
            key={heading}
            heading={heading}
            rows={bindings.map((binding) => ({ keys: binding.keys, text: describeBinding(binding) }))}
          />
        ))}
        <Group heading="Mouse" rows={POINTER_HELP} />
      </div>
    </div>
  );
}
