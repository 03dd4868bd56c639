import './cases/editing';
import './cases/files';
import './cases/panels';
import './cases/server';
import './cases/site';
