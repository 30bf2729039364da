import { collectSources, PROJECT_FOLDER } from '../toolchain/build-request';
import { checkProjectSize, fileFromBytes, isCodeFile, sizeOfFile } from './files';
import { isProjectPath, normalizePath } from './paths';
import { isSourceFile, type Project, type ProjectFile } from './project';

/**
 * What a project in a folder needs to run elsewhere: the files that the user named, what they
 * include, and the data files that a string in them or an argument names.
 */
export function gatherFiles(project: Project): ProjectFile[] {
  const texts = collectSources(project, project.sources.filter(isCodeFile));
  const code = Object.keys(texts).map((path) => path.slice(PROJECT_FOLDER.length));
  const strings = Object.values(texts).flatMap((text) => text.match(/(?<=")[^"\n]+(?=")/g) ?? []);
  const macroValues = project.settings.defines.map((each) => each.replace(/^.*?=|"/g, ''));
  const mentioned = [...strings, ...project.settings.args, ...macroValues]
    .map((name) => normalizePath(name) ?? '')
    // In the page every source file is compiled, so one that is only mentioned must stay behind.
    .filter((path) => isProjectPath(path) && !isSourceFile(path));
  const files = [...new Set([...project.sources, ...code, ...mentioned])].flatMap((path) => {
    const bytes = project.files.read(path);
    return bytes ? [fileFromBytes(path, bytes)] : [];
  });
  checkProjectSize(files.map((file) => ({ path: file.path, bytes: sizeOfFile(file) })));
  return files;
}
