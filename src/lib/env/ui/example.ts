import { memoryFolder, type Folder } from '../../files';

const FILES = {
	'.envrc': `# The whole project: its own tools first, then local settings.
PATH_add bin node_modules/.bin
dotenv

export APP_VERSION=$(cat VERSION)
export DATABASE_URL="postgres://app:$DB_PASSWORD@localhost/harbour_$STAGE"
export PATH="$PATH:/usr/bin"

log_status "harbour $APP_VERSION ($STAGE)"
`,
	'.env': 'STAGE=dev\nPORT=8080\nDB_PASSWORD=anchor#2024\n',
	'.env.example': 'STAGE=\nPORT=\nDB_PASSWORD=\nMAIL_HOST=\n',
	VERSION: '1.4.2\n',
	'bin/deploy': '#!/bin/sh\necho "Would deploy $APP_VERSION to $STAGE"\n',
	'api/.envrc': 'source_up\nexport PORT=9000\nunset LANG\nPATH_add scripts\n',
	'api/scripts/deploy': '#!/bin/sh\necho "Would deploy the API on port $PORT"\n',
	'api/server.py': 'print("ahoy")\n',
	'docs/.envrc': 'export REVISION=$(git rev-parse --short HEAD)\n',
	'docs/index.md': '# Harbour\n',
	'src/main.c': 'int main(void) { return 0; }\n'
};

export const exampleFolder = (): Folder => memoryFolder('harbour-example', Object.entries(FILES));
