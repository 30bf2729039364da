// Drives the page as a user does.
import {
  test as base,
  expect,
  type BrowserContext,
  type Locator,
  type Page,
} from '@playwright/test';

const COMPILE_TIMEOUT_MS = 120_000;

export class Playground {
  readonly root: Locator;
  readonly stdout: Locator;
  readonly editor: Locator;
  readonly alert: Locator;

  constructor(readonly page: Page) {
    this.root = page.locator('[data-run-state]');
    this.stdout = page.getByTestId('stdout');
    this.editor = page.locator('.monaco-editor .view-lines').first();
    // Monaco keeps empty ones for screen readers.
    this.alert = page.locator('[role="alert"]:not(.monaco-alert)');
  }

  /** Opens the page and waits for its first result. */
  async open(address = './'): Promise<void> {
    await this.page.goto(address);
    await this.expectState('done');
  }

  /** For a test that runs only examples: loading the compiler would just take the processor. */
  async withoutCompiler(): Promise<void> {
    await this.page.context().route('**/toolchain/*', () => undefined);
  }

  async expectState(state: string): Promise<void> {
    await expect(this.root).toHaveAttribute('data-run-state', state, {
      timeout: COMPILE_TIMEOUT_MS,
    });
  }

  /** Replaces the open file's text, by pasting. */
  async replaceCode(code: string): Promise<void> {
    await this.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await this.editor.click();
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), code);
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.press('ControlOrMeta+V');
  }

  /** Presses Ctrl+Enter and waits for the run to end in `state`. */
  async run(state = 'done'): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+Enter');
    await this.expectState(state);
  }

  /** Types at the top of the open file. */
  async typeAtTop(text: string): Promise<void> {
    await this.editor.click();
    await this.page.keyboard.press('ControlOrMeta+Home');
    await this.page.keyboard.insertText(text);
  }

  async expectSaved(): Promise<void> {
    await expect(this.page.locator('[data-keeping="saved"]')).toBeAttached();
  }

  /** Chooses the first entry of the command palette that matches. */
  async command(text: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+K');
    await this.page.getByRole('dialog').getByRole('combobox').fill(text);
    await this.page.getByRole('dialog').getByRole('option', { name: text }).first().click();
  }

  async upload(files: Readonly<Record<string, string | Uint8Array>>): Promise<void> {
    const chooser = this.page.waitForEvent('filechooser');
    await this.page.getByRole('button', { name: 'Upload files' }).click();
    const chosen = Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(content),
    }));
    await (await chooser).setFiles(chosen);
  }

  view(id: string): Locator {
    return this.page.locator(`[data-view="${id}"]`);
  }

  async openView(title: string): Promise<void> {
    await this.page.getByRole('tab', { name: title, exact: true }).click();
  }
}

/** Collects uncaught errors, breaches of the page's policy, and requests to another origin. */
function watchForFaults(context: BrowserContext, siteUrl: string, faults: string[]): void {
  context.on('weberror', (event) => faults.push(event.error().stack ?? event.error().message));
  context.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) faults.push(message.text());
  });
  context.on('request', (request) => {
    const { origin, protocol } = new URL(request.url());
    if (protocol.startsWith('http') && origin !== new URL(siteUrl).origin) {
      faults.push(request.url());
    }
  });
}

interface Fixtures {
  /** What fails the test at its end. */
  faults: string[];
  playground: Playground;
  /** Another person's browser, which shares nothing with the first. */
  stranger: Playground;
}

export const test = base.extend<Fixtures>({
  // Filling the offline cache takes the processor, so only the tests about it allow that.
  serviceWorkers: 'block',
  faults: async ({ context, baseURL }, provide) => {
    const faults: string[] = [];
    watchForFaults(context, baseURL ?? '', faults);
    await provide(faults);
    expect(faults).toEqual([]);
  },
  playground: async ({ page, faults: _ }, provide) => provide(new Playground(page)),
  stranger: async ({ browser, faults, baseURL }, provide) => {
    const context = await browser.newContext({ serviceWorkers: 'block' });
    watchForFaults(context, baseURL ?? '', faults);
    await provide(new Playground(await context.newPage()));
    await context.close();
  },
});

export { expect };
